// Under the average criterion, the stationary policy read from an optimal mixture may fall short of it (8.9.1): a
// state cannot be both a place to stay and a way to somewhere else. Another optimal mixture may do, and finding one
// is a branch-and-bound search. A stationary policy either stays out of such a state in the long run, or takes there
// only actions that some optimal mixture takes in the long run.
import type { Rule, SparseRows, Work } from "@mdpkit/core";
import { frequenciesOf } from "../criteria/occupation.js";
import { bestMixture, columnOf, type Goal, scaleOf, toleranceOf } from "./generation.js";
import { type Column, type Mixture, mixedFrequencies, mixedLevel, stationaryRule } from "./mixture.js";

/** The search is exponential at worst, so it solves no more programs than this. */
const MOST_PROGRAMS = 400;
/** Smaller frequencies and weights may come from the give in the bounds alone. */
const LEAST_SHARE = 1e-8;

export interface Finding {
  readonly rule?: Rule;
  /** With no rule: whether every possibility was ruled out. */
  readonly isExhaustive: boolean;
}

/** Whether a rule, followed from the start, meets the limits and earns what the optimal mixture does. */
export function* attains(goal: Goal, rows: SparseRows, optimal: Mixture, rule: Rule): Work<boolean> {
  const { criterion, initial, rewards, limits } = goal;
  const x = frequenciesOf(rows, rule, (yield* criterion.occupy(rule, initial)).visits);
  const earning = { costs: rewards.map((reward) => -reward), bound: -mixedLevel(optimal, rewards) };
  return [...limits, earning].every(({ costs, bound }) => {
    const level = x.reduce((sum, share, choice) => sum + share * costs[choice], 0);
    return (
      level <= Math.max(bound, mixedLevel(optimal, costs)) + 4 * toleranceOf(scaleOf(costs, optimal[0].column, bound))
    );
  });
}

export function* findStationary(goal: Goal, rows: SparseRows, optimal: Mixture): Work<Finding> {
  const { initial, rewards } = goal;
  const choicesOf = (state: number): [number, number] => [rows.stateOffsets[state], rows.stateOffsets[state + 1]];
  const optimum = mixedLevel(optimal, rewards);
  const scale = scaleOf(rewards, optimal[0].column);
  let programs = 0;
  let isExhaustive = true;

  function* attaining(mixture: Mixture): Work<Rule | undefined> {
    const rule = stationaryRule(rows, mixture);
    return (yield* attains(goal, rows, optimal, rule)) ? rule : undefined;
  }

  function* solve(changes: Partial<Goal>, seeds: readonly Column[]): Work<Mixture | undefined> {
    if (++programs > MOST_PROGRAMS) {
      isExhaustive = false;
      return undefined;
    }
    const { isFeasible, mixture } = yield* bestMixture({ ...goal, ...changes }, seeds);
    return isFeasible ? mixture.filter(({ weight }) => weight >= LEAST_SHARE) : undefined;
  }

  /** Looks among the policies that take only `allowed` choices, and in the long run keep out of `shunned` states. */
  function* search(allowed: Uint8Array, shunned: readonly number[], near: Column): Work<Rule | undefined> {
    const fined = rewards.slice();
    for (const state of shunned) {
      for (let [choice, end] = choicesOf(state); choice < end; choice++) fined[choice] -= scale;
    }
    const start = near.choices.map((c, state) => (allowed[c] ? c : allowed.indexOf(1, rows.stateOffsets[state])));
    let mixture = yield* solve({ rewards: fined, allowed }, [yield* columnOf(goal, start)]);
    if (!mixture || mixedLevel(mixture, fined) < optimum - LEAST_SHARE * scale) return;

    // Spreading over every optimal choice joins up the classes that can be joined.
    const limits = [...goal.limits, { costs: fined.map((reward) => -reward), bound: -mixedLevel(mixture, fined) }];
    for (let count = 1; ; count++) {
      const rule = yield* attaining(mixture);
      if (rule) return rule;
      const unused: Float64Array = mixedFrequencies(rows, mixture, "visits").map((share) => (share > 0 ? 0 : 1));
      const seeds: Column[] = mixture.map(({ column }) => column);
      const other: Mixture | undefined = yield* solve({ rewards: unused, limits, allowed }, seeds);
      if (!other || mixedLevel(other, unused) < LEAST_SHARE) break;
      mixture = [...scaled(mixture, count / (count + 1)), ...scaled(other, 1 / (count + 1))];
    }

    const [x, y] = [mixedFrequencies(rows, mixture, "visits"), mixedFrequencies(rows, mixture, "passages")];
    const torn = initial.findIndex((_, state) => {
      const [stays, passes] = [x, y].map((all) => all.subarray(...choicesOf(state)));
      const leaves = passes.some((passage, k) => passage > 0 && stays[k] === 0);
      return leaves && stays.some((share) => share > 0) && !shunned.includes(state);
    });
    if (torn < 0) {
      isExhaustive = false;
      return undefined;
    }
    const [first, end] = choicesOf(torn);
    const staying = allowed.map((flag, choice) => (choice >= first && choice < end && x[choice] === 0 ? 0 : flag));
    const { column } = mixture[0];
    return (yield* search(staying, shunned, column)) ?? (yield* search(allowed, [...shunned, torn], column));
  }

  const all = new Uint8Array(rewards.length).fill(1);
  const rule = (yield* attaining(optimal)) ?? (yield* search(all, [], optimal[0].column));
  return { rule, isExhaustive };
}

function scaled(mixture: Mixture, share: number): Mixture {
  return mixture.map(({ column, weight }) => ({ column, weight: share * weight }));
}
