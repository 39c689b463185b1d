// The fast, unproved part of a shortest-path solve: Gauss-Seidel away from the end, and policy evaluation between.
import { largestSize, ROUND_UP } from "@mdpkit/chains";
import type { Steps, Work } from "@mdpkit/core";
import { type Chain, type Change, type Kernel, type SweepOrder, sweepOrder } from "@mdpkit/kernel";
import { type PathAnswer, properRule, type Settings, type ShortestPath } from "./shortest-path.js";

/** The most times that the first pass sweeps each level. */
const DEPTH = 64;
/** The sweeps after each evaluation, to and fro. */
const LATER_SWEEPS = 12;

export function* approach(kernel: Kernel, chain: Chain, path: ShortestPath, settings: Settings): Steps<PathAnswer> {
  const { aim, startValues, seeksLoop } = settings;
  const { ended } = path;
  const [cheapest, dearest] = costRange(path);
  const guess = startValues ?? new Float64Array(ended.length).fill(seeksLoop ? 0 : -dearest * pathLength(path));
  const values = kernel.vector(guess.map((value, state) => (ended[state] ? 0 : value)));
  const [next, greedy] = [kernel.vector(), kernel.rule()];
  let choices: Uint32Array = Uint32Array.from(path.towards.choices, (choice, state) =>
    choice < 0 ? greedy[state] : choice,
  );

  const outwards = sweepOrder(path.rows, Float64Array.from(ended));
  const tolerance = (aim * Math.max(0, cheapest)) / (1 + largestSize(values)) / 8;
  yield* kernel.relaxOutwards(outwards, values, 1, greedy, { tolerance, depth: DEPTH });
  const orders = toAndFro(kernel, outwards, ended);

  for (let round = 0, attained = -Infinity; ; round++) {
    for (let state = 0; state < ended.length; state++) if (ended[state]) values[state] = 0;
    for (let sweep = 0; sweep < LATER_SWEEPS; sweep++) {
      const change = kernel.relax(values, 1, values, greedy, { order: orders[sweep % 2], solveSelfLoops: true });
      if (scalingBound(change, 0, cheapest) <= aim / 2) break;
      if (!(Math.max(change.max, -change.min) > kernel.roundingError(change))) break;
      yield;
    }
    const change = kernel.sweep(values, 1, next, greedy);
    const noise = kernel.roundingError(change);
    for (let state = 0; state < ended.length; state++) if (ended[state]) next[state] = 0;
    const errorBound = scalingBound(kernel.change(values, next), noise, cheapest);
    const stopped = yield { errorBound };
    if (errorBound <= aim || (stopped && errorBound < Infinity)) {
      return { choices: greedy.slice(), values: values.slice(), errorBound, stopped };
    }

    const better = choices.map((choice, state) =>
      !ended[state] && next[state] > kernel.choiceValue(choice, values, 1) + 4 * noise ? greedy[state] : choice,
    );
    const proper = properRule(path, better, choices);
    const answer = { choices: proper, values: values.slice(), errorBound: Infinity, stopped };
    if (seeksLoop && proper !== better) return { ...answer, loop: better };
    if (stopped || (round > 0 && proper.every((choice, state) => choice === choices[state]))) return answer;
    const sum = yield* evaluate(chain.load(proper), ended, values);
    // Rounding can make a worse rule look better. The proof, in higher precision, goes on from the last good one.
    if (!(sum > attained)) return { ...answer, choices };
    [choices, attained] = [proper, sum];
  }
}

/** Returns the sum of the values, by which progress is told. */
function* evaluate(chain: Chain, ended: Uint8Array, values: Float64Array): Work<number> {
  yield* chain.system(1, ended).solve(chain.rewards, values);
  const sum = values.reduce((total, value) => total + value, 0);
  return Math.abs(sum) < 1e290 ? sum : Number.NaN;
}

/**
 * Where every step costs at least c, and Lv − v lies within [−b, a], the greedy rule ends and is worth at least
 * v(1 + b/(c − b)), and v(1 − a/c) is a super-solution. So one sweep is a proof.
 */
function scalingBound({ min, max, minValue, maxValue }: Change, noise: number, cost: number): number {
  const [above, below] = [Math.max(max, 0) + noise, Math.max(-min, 0) + noise];
  if (!(below < cost / 2)) return Infinity;
  return (above / cost + below / (cost - below)) * Math.max(-minValue, maxValue) * ROUND_UP;
}

/** The least cost of a step, and the greatest of those that the first rule takes. */
function costRange({ rows: { stateOffsets, rewards }, ended, towards }: ShortestPath): [number, number] {
  let [cheapest, dearest] = [Number.MAX_VALUE, 0];
  for (let state = 0; state < ended.length; state++) {
    if (ended[state]) continue;
    dearest = Math.max(dearest, -rewards[towards.choices[state]]);
    for (let c = stateOffsets[state]; c < stateOffsets[state + 1]; c++) cheapest = Math.min(cheapest, -rewards[c]);
  }
  return [cheapest, dearest];
}

/** Twice the fewest steps to the end from the furthest state. Values that start too low rise at once from the end. */
function pathLength({ rows: { choiceOffsets, targets }, ended, towards }: ShortestPath): number {
  const depth = new Float64Array(ended.length).fill(Infinity);
  let deepest = 0;
  for (const state of towards.order) {
    const choice = towards.choices[state];
    let nearest = ended[state] ? -1 : ended.length;
    for (let t = choiceOffsets[choice]; choice >= 0 && t < choiceOffsets[choice + 1]; t++) {
      nearest = Math.min(nearest, depth[targets[t]]);
    }
    depth[state] = nearest + 1;
    deepest = Math.max(deepest, nearest + 1);
  }
  return 2 * deepest;
}

/** The states that have not ended, away from the end and back towards it. */
function toAndFro(kernel: Kernel, { order }: SweepOrder, ended: Uint8Array): Uint32Array[] {
  const open = order.filter((state) => !ended[state]);
  return [kernel.indices(open), kernel.indices(open.reverse())];
}
