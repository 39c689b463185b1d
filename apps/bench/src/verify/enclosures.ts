// Bounds on a model's optimum, which tighten as value iteration goes on from any start. A good start only saves time.
import type { SparseRows } from "@mdpkit/core";
import { advantages, changes, greatest, least } from "./bellman.js";

export interface Enclosure {
  readonly lower: Float64Array;
  readonly upper: Float64Array;
}

export type Enclosures = Generator<Enclosure, void>;

/** Iterates on the correction to `start`, which is small, and so keeps digits that the values themselves would lose. */
function* iterate(rows: SparseRows, start: Float64Array, discount: number, stride = 1) {
  const shifted = { ...rows, rewards: advantages(rows, start, discount) };
  const correction = new Float64Array(start.length);
  for (;;) {
    const step = changes(shifted, correction, discount);
    yield { values: start.map((value, state) => value + correction[state]), min: least(step), max: greatest(step) };
    for (let state = 0; state < step.length; state++) correction[state] += stride * step[state];
  }
}

/** Puterman's theorem 6.6.3. */
export function* discountedValues(rows: SparseRows, start: Float64Array, discount: number): Enclosures {
  for (const { values, min, max } of iterate(rows, start, discount)) {
    yield { lower: values.map((v) => v + min / (1 - discount)), upper: values.map((v) => v + max / (1 - discount)) };
  }
}

/** Theorem 8.5.5. The bounds meet where every state has the same gain; short strides keep periods from stalling them. */
export function* gains(rows: SparseRows, bias: Float64Array): Enclosures {
  for (const { values, min, max } of iterate(rows, bias, 1, 0.9)) {
    yield { lower: values.slice().fill(min), upper: values.fill(max) };
  }
}

/**
 * For shortest paths: goals that stay put for nothing, and elsewhere a cost of at least c. If no Bellman step moves v
 * by more than δ, then none lowers v·c/(c − δ) or raises v·c/(c + δ), so the optimum lies between those.
 */
export function* totalValues(rows: SparseRows, start: Float64Array): Enclosures {
  const { stateOffsets, choiceOffsets, targets, rewards } = rows;
  const bestReward = start.map((_, state) => {
    const [first, end] = stateOffsets.subarray(state);
    const best = greatest(rewards, first, end);
    const staysPut = targets.subarray(choiceOffsets[first], choiceOffsets[end]).every((target) => target === state);
    return best === 0 && staysPut ? -Infinity : best;
  });
  const cost = -greatest(bestReward);
  if (!(cost > 0)) return yield* settledValues(rows);
  const anchored = start.map((value, state) => (bestReward[state] === -Infinity ? 0 : value));
  for (const { values, min, max } of iterate(rows, anchored, 1)) {
    const slack = Math.max(-min, max) / cost;
    yield slack < 1
      ? { lower: values.map((v) => v / (1 - slack)), upper: values.map((v) => v / (1 + slack)) }
      : unbounded(values);
  }
}

/** For other totals, a reference and no proof: value iteration from 0, once rounding is all that moves it. */
function* settledValues(rows: SparseRows): Enclosures {
  for (const { values, min, max } of iterate(rows, new Float64Array(rows.stateOffsets.length - 1), 1)) {
    const size = Math.max(greatest(values), -least(values));
    yield Math.max(-min, max) <= 1e-15 * size ? { lower: values, upper: values } : unbounded(values);
  }
}

function unbounded({ length }: Float64Array): Enclosure {
  return { lower: new Float64Array(length).fill(-Infinity), upper: new Float64Array(length).fill(Infinity) };
}

/** The first bounds that are too close together to matter, or the last of many. */
export function narrowed(enclosures: Enclosures): Enclosure {
  for (let step = 0; ; step++) {
    const { lower, upper } = enclosures.next().value as Enclosure;
    if (step === 10_000 || lower.every((bound, state) => upper[state] - bound < 1e-9)) return { lower, upper };
  }
}

/** Backward induction (4.5) over the stage of each epoch, which leaves nothing to tighten. */
export function* horizonValues(
  stageAt: (epoch: number) => SparseRows,
  horizon: number,
  terminal: Float64Array,
  discount: number,
): Enclosures {
  let values = terminal;
  for (let epoch = horizon; epoch >= 1; epoch--) {
    const step = changes(stageAt(epoch), values, discount);
    values = values.map((value, state) => value + step[state]);
  }
  yield { lower: values, upper: values };
}
