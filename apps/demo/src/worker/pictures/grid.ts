import type { StateSpace } from "@mdpkit/core";
import { titleOf } from "../../words/labels.js";
import { numbersIfAll } from "./picture.js";

/** States that have two parts, and so can be laid out as a heat map. */
export interface Grid {
  readonly xLabel: string;
  readonly yLabel: string;
  readonly cells: readonly { state: number; x: number | string; y: number | string }[];
}

const MOST_STATES = 300_000;
/** Two parts, each perhaps with a label: `[3,4]`, `{"x":3,"y":4}`, `(x=3,y=4)`, `3 and 4` or `smooth/cracked`. */
const PART = String.raw`\s*(?:"?(\w+)"?\s*[:=]\s*)?"?([\p{L}\d.-]+)"?\s*`;
const PAIR = new RegExp(`^[[({]?${PART}(?:[,;/|_]| and )${PART}[\\])}]?$`, "u");

/** Undefined unless nearly all states are pairs. The few others, such as an end state, are left out. */
export function gridOf({ stateCount, stateName }: StateSpace): Grid | undefined {
  if (stateCount > MOST_STATES) return undefined;
  const pairs = Array.from({ length: stateCount }, (_, state) => {
    const [, xName, x, yName, y] = PAIR.exec(stateName(state)) ?? [];
    return { state, xName, x, yName, y };
  }).filter(({ x }) => x !== undefined);
  const [xs, ys] = [numbersIfAll(pairs.map(({ x }) => x)), numbersIfAll(pairs.map(({ y }) => y))];
  const [width, height] = [new Set(xs).size, new Set(ys).size];
  const isGrid = pairs.length >= 0.8 * stateCount && Math.min(width, height) > 1 && width * height <= 4 * pairs.length;
  if (!isGrid) return undefined;
  return {
    xLabel: titleOf(pairs[0].xName ?? "first part of the state"),
    yLabel: titleOf(pairs[0].yName ?? "second part of the state"),
    cells: pairs.map(({ state }, i) => ({ state, x: xs[i], y: ys[i] })),
  };
}
