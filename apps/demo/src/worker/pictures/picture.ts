import type { Chart } from "@mdpkit/core";

type Points = Chart["points"];

/** A chart that is small enough to draw. Beside the plugins' kinds, there are dots that no line joins. */
export interface Picture extends Omit<Chart, "type"> {
  readonly type: Chart["type"] | "dots";
  readonly note?: string;
  /** The order of the names up the side, where it is not that of the points. */
  readonly levels?: readonly (number | string)[];
  /** The groups in the order of their colours, where pictures share them. */
  readonly groups?: readonly (number | string)[];
}

const MOST_POINTS = { line: 1500, step: 1500, dots: 600, bar: 300 };
/** Along each side of a heat map. */
export const MOST_CELLS = 80;
export const SAMPLED = "There is too much to draw, so this is an even sample.";

/** Up to `most` of the places from 0 to below `count`, evenly spread. */
export function spread(count: number, most: number): number[] {
  const stride = Math.ceil(count / most);
  return Array.from({ length: Math.ceil(count / stride) || 0 }, (_, i) => i * stride);
}

/** Leaves out what is infinite, and thins what would choke the page. */
export function drawable(picture: Picture): Picture {
  const finite = picture.points.filter((point) => Object.values(point).every(isDrawable));
  const points =
    picture.type === "heatmap"
      ? thinned(thinned(finite, "x", MOST_CELLS), "y", MOST_CELLS)
      : thinned(finite, "x", MOST_POINTS[picture.type]);
  const notes = [
    picture.note,
    finite.length < picture.points.length && "Infinite figures are left out.",
    points.length < finite.length && SAMPLED,
  ];
  return { ...picture, points, note: [...new Set(notes.filter(Boolean))].join(" ") };
}

/** Pictures that stand together. Those whose groups mean the same give each group one colour. */
export function drawableSet(pictures: readonly Picture[]): Picture[] {
  const drawn = pictures.map(drawable);
  return drawn.map((picture) => {
    const kin = drawn.filter(({ groupLabel }) => groupLabel === picture.groupLabel);
    return {
      ...picture,
      groups: [...new Set(kin.flatMap(({ points }) => points.flatMap(({ group }) => group ?? [])))],
    };
  });
}

/** Names as numbers where all of them are, so that they can lie along an axis. */
export function numbersIfAll(names: readonly string[]): readonly (number | string)[] {
  return names.every((name) => String(Number(name)) === name) ? names.map(Number) : names;
}

function isDrawable(value: unknown): boolean {
  return typeof value !== "number" || Number.isFinite(value);
}

function thinned(points: Points, axis: "x" | "y", most: number): Points {
  const places = [...new Set(points.map((point) => point[axis]))];
  const kept = new Set(spread(places.length, most).map((i) => places[i]));
  return points.filter((point) => kept.has(point[axis]));
}
