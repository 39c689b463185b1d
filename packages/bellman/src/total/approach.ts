// The fast, unproved part of a shortest-path solve: Gauss-Seidel away from the end, and policy evaluation between.
import type { Steps, Work } from "@mdpkit/core";
import { breadthFirst, type Chain, type Kernel, reverseGraph, stateGraph, strongComponents } from "@mdpkit/kernel";
import type { ShortestPath } from "./shortest-path.js";

const MOST_FIRST_SWEEPS = 400;
const LATER_SWEEPS = 12;

export interface Settings {
  /** The error bound at which to be content. */
  readonly aim: number;
  readonly startValues?: Float64Array;
  /** Give up at the first improvement that never ends. */
  readonly seeksLoop?: boolean;
  readonly threads?: number;
}

export interface PathAnswer {
  /** A rule that ends. */
  readonly choices: Uint32Array;
  readonly values: Float64Array;
  readonly errorBound: number;
  /** How far the values can be from the rule's own, where only that is proved. */
  readonly ownError?: number;
  readonly stopped?: boolean;
  /** A rule that never ends, and yet seemed no worse. */
  readonly loop?: Uint32Array;
}

export function* approach(kernel: Kernel, chain: Chain, path: ShortestPath, settings: Settings): Steps<PathAnswer> {
  const { aim, startValues, seeksLoop } = settings;
  const { ended } = path;
  const orders = sweepOrders(kernel, path);
  const [cheapest, dearest] = costRange(path);
  const guess = startValues ?? new Float64Array(ended.length).fill(seeksLoop ? 0 : -dearest * pathLength(path));
  const values = kernel.vector(guess.map((value, state) => (ended[state] ? 0 : value)));
  const [next, greedy] = [kernel.vector(), kernel.rule()];
  let choices: Uint32Array = Uint32Array.from(path.towards.choices, (choice, state) =>
    choice < 0 ? greedy[state] : choice,
  );

  for (let round = 0, attained = -Infinity; ; round++) {
    const sweeps = round === 0 ? Math.min(MOST_FIRST_SWEEPS, LATER_SWEEPS + 2 * Math.sqrt(ended.length)) : LATER_SWEEPS;
    for (let sweep = 0; sweep < sweeps; sweep++) {
      const order = orders[round === 0 ? 0 : sweep % 2];
      const change = kernel.relax(values, 1, values, greedy, { order, solveSelfLoops: true });
      const enough = (aim * Math.max(0, cheapest)) / (1 + Math.abs(change.minValue)) / 2;
      if (!(Math.max(change.max, -change.min) > Math.max(enough, kernel.roundingError(change)))) break;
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
function scalingBound(
  { min, max, minValue, maxValue }: ReturnType<Kernel["change"]>,
  noise: number,
  cost: number,
): number {
  const [above, below] = [Math.max(max, 0) + noise, Math.max(-min, 0) + noise];
  if (!(below < cost / 2)) return Infinity;
  return (above / cost + below / (cost - below)) * Math.max(-minValue, maxValue) * (1 + 2 ** -48);
}

/** The rule itself if it ends from every state. Otherwise those from which it cannot go back to a rule that does. */
export function properRule({ rows, ended }: ShortestPath, rule: Uint32Array, proper: Uint32Array): Uint32Array {
  const backwards = reverseGraph(stateGraph(rows, (choice, state) => rule[state] === choice));
  const ending = breadthFirst(backwards, marked(ended));
  if (ending.length === rule.length) return rule;
  const repaired = proper.slice();
  for (const state of ending) repaired[state] = rule[state];
  return repaired;
}

function* marked(flags: Uint8Array): Generator<number> {
  for (let state = flags.indexOf(1); state >= 0; state = flags.indexOf(1, state + 1)) yield state;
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

/** Strong components in turn, those downstream first, each by distance from the end; and the reverse. */
function sweepOrders(kernel: Kernel, { rows, ended, towards }: ShortestPath): Uint32Array[] {
  const { componentOf, starts } = strongComponents(stateGraph(rows, (_, state) => !ended[state]));
  const [order, places] = [new Uint32Array(ended.length), starts.slice()];
  for (const state of towards.order) order[places[componentOf[state]]++] = state;
  const open = order.filter((state) => !ended[state]);
  return [kernel.indices(open), kernel.indices(open.reverse())];
}
