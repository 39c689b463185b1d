import type { ActionInterval } from "./types.js";

export interface Point {
  readonly x: number;
  readonly y: number;
}

type Curve = (x: number) => number;

const GOLDEN = (Math.sqrt(5) - 1) / 2;
/** Narrows a bracket to the last digits of a double. */
const SECTIONS = 72;
/** The points of the first look at a curve that may have several peaks. */
const GRID = 128;
const USER_ROUNDING = 1e-7;

/** The highest point found. `noise` is the most that rounding moves the curve. */
export function maximise(f: Curve, { min, max }: ActionInterval, isConcave: boolean, noise: number): Point {
  const cells = isConcave ? 2 : GRID;
  const grid = Array.from({ length: cells + 1 }, (_, i) => at(f, i === cells ? max : min + ((max - min) * i) / cells));
  const peaks = grid.flatMap(({ y }, i) => {
    const [before, after] = [grid[Math.max(i - 1, 0)], grid[Math.min(i + 1, cells)]];
    return (i === 0 || y > before.y) && y >= after.y ? [goldenSection(f, before.x, after.x)] : [];
  });
  const inner = highest([...grid, ...peaks]);
  const end = highest([grid[0], grid[cells]]);
  if (end.y >= inner.y - noise) return end;
  const vertex = newtonStep(f, inner, (max - min) / 1024, { min, max });
  return vertex && vertex.y >= inner.y - noise ? vertex : inner;
}

export function highest(points: readonly Point[]): Point {
  return points.reduce((best, point) => (point.y > best.y ? point : best));
}

function at(f: Curve, x: number): Point {
  return { x, y: f(x) };
}

function goldenSection(f: Curve, from: number, to: number): Point {
  let [low, high] = [from, to];
  const between = (share: number): Point => at(f, Math.min(low + share * (high - low), high));
  let [left, right] = [between(1 - GOLDEN), between(GOLDEN)];
  for (let i = 0; i < SECTIONS; i++) {
    if (left.y >= right.y) {
      high = right.x;
      [left, right] = [between(1 - GOLDEN), left];
    } else {
      low = left.x;
      [left, right] = [right, between(GOLDEN)];
    }
  }
  return highest([left, right]);
}

/** A smooth peak is so flat that heights fix only half of its digits. The slope, from points well apart, fixes more. */
function newtonStep(f: Curve, { x, y }: Point, h: number, { min, max }: ActionInterval): Point | undefined {
  if (x - 2 * h < min || x + 2 * h > max) return undefined;
  const [before, after] = [f(x - h), f(x + h)];
  const slope = (8 * (after - before) - (f(x + 2 * h) - f(x - 2 * h))) / 12;
  const steps = slope / (2 * y - before - after);
  return Math.abs(steps) < 1 ? at(f, x + h * steps) : undefined;
}

/**
 * A height that a concave curve nowhere passes, or nothing if it proves not to be concave. Between two samples it stays
 * under the lines through the pairs on either side; the samples crowd towards `peak`, where that matters.
 */
export function concaveCeiling(
  f: Curve,
  { min, max }: ActionInterval,
  peak: number,
  noise: number,
): number | undefined {
  const offsets = Array.from({ length: 48 }, (_, k) => (max - min) / 2 ** k);
  const xs = [min, max, peak, ...offsets.flatMap((offset) => [peak - offset, peak + offset])];
  const points = [...new Set(xs.filter((x) => x >= min && x <= max))].sort((a, b) => a - b).map((x) => at(f, x));
  /** The most that the curve can be from `near` on to x, given the sample `far` behind it. */
  const reach = (far: Point | undefined, near: Point, x: number): number =>
    far ? near.y + noise + (near.y - far.y + 2 * noise) * ((x - near.x) / (near.x - far.x)) : Infinity;
  const top = highest(points).y;
  let [ceiling, excess] = [top + noise, 0];
  for (let i = 0; i + 1 < points.length; i++) {
    const [left, right] = [points[i], points[i + 1]];
    const [fromLeft, fromRight] = [reach(points[i - 1], left, right.x), reach(points[i + 2], right, left.x)];
    excess = Math.max(excess, right.y - noise - fromLeft);
    ceiling = Math.max(ceiling, Math.min(fromLeft, fromRight));
  }
  // A slight excess is the rounding of the user's own arithmetic, which `noise` cannot see.
  const depth = top - Math.min(...points.map(({ y }) => y));
  return excess <= USER_ROUNDING * depth ? ceiling + 4 * excess : undefined;
}
