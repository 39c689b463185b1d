// The sign of the best gain in each end component: from the signs of the rewards where they settle it, and otherwise
// by trying to prove that stopping is always better than staying.
import { attractor, chainClasses, classTrends, type EndComponents, endComponents } from "@mdpkit/chains";
import type { Model, SparseRows, Work } from "@mdpkit/core";
import { exactGainWithin } from "../exact/end-component.js";
import { uncounted } from "../iteration/uncounted.js";
import { type Part, quotient } from "./quotient.js";
import { solveShortestPath } from "./solve-path.js";

/** Added to each reward, relative to its size, so that no sign is taken from the rounding of the model's numbers. */
const BENEFIT_OF_DOUBT = 1e-12;

export interface Gains {
  /** For each state: 1 where its choice in the rule keeps it among such states, at a positive gain. */
  readonly gaining: Uint8Array;
  /** States of the components whose best gain is 0, perhaps by rewards that cancel. */
  readonly cancelling: number[];
}

/** For each state: a choice that pays and stays in its component, or −1. */
export function payingChoices({ stateOffsets, rewards }: SparseRows, { members, inside }: EndComponents): Int32Array {
  const paying = new Int32Array(stateOffsets.length - 1).fill(-1);
  for (const state of members) {
    for (let c = stateOffsets[state]; c < stateOffsets[state + 1]; c++)
      if (inside[c] && rewards[c] > 0) paying[state] = c;
  }
  return paying;
}

/** Writes the gaining states' choices into `choices`. */
export function* findGains(model: Model, rests: EndComponents, choices: Uint32Array, threads?: number): Work<Gains> {
  const found: Gains = { gaining: new Uint8Array(model.stateCount), cancelling: [] };
  if (!model.rewards.some((reward) => reward > 0)) return found;
  const all = endComponents(model);
  const paying = payingChoices(model, all);
  // The components that pay somewhere, and whose sign is not yet known.
  const open = new Set(all.componentOf.filter((_, state) => paying[state] >= 0));
  if (open.size === 0) return found;
  const gain = (state: number, choice: number): void => {
    found.gaining[state] = 1;
    choices[state] = choice;
    open.delete(all.componentOf[state]);
  };
  for (const [state, choice] of gainsAtNoCost(model)) gain(state, choice);

  while (open.size > 0) {
    const states = Uint8Array.from(all.componentOf, (component) => Number(open.has(component)));
    const loops = yield* temptingLoops(model, rests, { states, keep: (c) => all.inside[c] === 1 }, choices, threads);
    if (!loops) break;
    for (const { state, choice, rises } of loops) if (rises) gain(state, choice);
    for (const component of loops.length > 0 ? loops.map(({ state }) => all.componentOf[state]) : [...open]) {
      if (!open.delete(component)) continue;
      const members = all.members.subarray(all.starts[component], all.starts[component + 1]);
      const best = yield* exactGainWithin(model, members, all.inside);
      if (!best?.sign) found.cancelling.push(members[0]);
      else if (best.sign > 0) for (const [k, state] of members.entries()) gain(state, best.choices[k]);
    }
  }
  return found;
}

/** The states that can be paid again and again without ever paying, each with its choice. */
function* gainsAtNoCost(rows: SparseRows): Generator<[state: number, choice: number]> {
  const free = endComponents(rows, (choice) => rows.rewards[choice] >= 0);
  const paying = payingChoices(rows, free);
  const isPaid = paying.map((choice) => choice + 1);
  const { order, choices } = attractor(rows, isPaid, (choice) => free.inside[choice] === 1);
  for (const state of order) yield [state, isPaid[state] ? paying[state] : choices[state]];
}

/**
 * Lets every state of a part stop for nothing, and tries to prove that any policy which never does loses without end.
 * Returns nothing if so; otherwise the recurrent states of a rule that seemed no worse than stopping, if one was met.
 */
function* temptingLoops(
  model: Model,
  rests: EndComponents,
  part: Part,
  elsewhere: Uint32Array,
  threads?: number,
): Work<{ state: number; choice: number; rises: boolean }[] | undefined> {
  const hopeful = { ...model, rewards: model.rewards.map((reward) => reward + BENEFIT_OF_DOUBT * Math.abs(reward)) };
  const path = quotient(hopeful, rests, { ...part, mayStop: () => true });
  const { errorBound, loop } = yield* uncounted(solveShortestPath(path, { aim: 0, seeksLoop: true, threads }));
  if (errorBound < Infinity) return undefined;
  if (!loop) return [];
  const choices = elsewhere.slice();
  path.lift(loop, choices);
  const classes = chainClasses(model, { choices });
  const trends = yield* classTrends(model, { choices }, classes);
  return Array.from(classes.componentOf).flatMap((own, state) =>
    part.states[state] && trends[own] && trends[own] !== "rests"
      ? [{ state, choice: choices[state], rises: trends[own] === "rises" }]
      : [],
  );
}
