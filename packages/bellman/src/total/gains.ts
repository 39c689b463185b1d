// The sign of the best gain in each end component: from the signs of the rewards where they settle it, and otherwise
// by trying to prove that stopping is always better than staying.
import { attractor, chainClasses, classTrends, type EndComponents, endComponents } from "@mdpkit/chains";
import type { Model, SparseRows, Work } from "@mdpkit/core";
import { steer } from "../derived/choices.js";
import { exactGainWithin } from "../exact/end-component.js";
import { uncounted } from "../iteration/uncounted.js";
import { quotient } from "./quotient.js";
import { solveShortestPath } from "./solve-path.js";

/** Added to each reward, relative to its size, so that no sign is taken from the rounding of the model's numbers. */
const BENEFIT_OF_DOUBT = 1e-12;

export interface Gains {
  /** For each state: 1 where its choice in the rule keeps it among such states, at a positive gain. */
  readonly gaining: Uint8Array;
  /** States of the components whose best gain is 0, perhaps by rewards that cancel. */
  readonly cancelling: number[];
}

/** The end components of the choices that cost nothing, and the choices in them that pay. */
function paysForEver(rows: SparseRows): { components: EndComponents; paying: Int32Array } {
  const components = endComponents(rows, (choice) => rows.rewards[choice] >= 0);
  return { components, paying: payingChoices(rows, components) };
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
  const all = endComponents(model);
  const open = new Set(all.componentOf.filter(isSet(payingChoices(model, all))));
  if (open.size === 0) return found;
  const gain = (state: number, choice: number): void => {
    found.gaining[state] = 1;
    choices[state] = choice;
    open.delete(all.componentOf[state]);
  };

  const { components: free, paying } = paysForEver(model);
  const towards = attractor(
    model,
    paying.map((choice) => choice + 1),
    (choice) => free.inside[choice] === 1,
  );
  for (const state of towards.order) gain(state, paying[state]);
  steer(choices, towards);

  while (open.size > 0) {
    const states = Uint8Array.from(all.componentOf, (component) => Number(open.has(component)));
    const hopeful = { ...model, rewards: model.rewards.map((reward) => reward + BENEFIT_OF_DOUBT * Math.abs(reward)) };
    const path = quotient(hopeful, rests, { states, keep: (choice) => all.inside[choice] === 1, mayStop: () => true });
    const { errorBound, loop } = yield* uncounted(solveShortestPath(path, { aim: 0, seeksLoop: true, threads }));
    if (errorBound < Infinity) break;
    const suspects = new Set<number>();
    if (loop) {
      const rule = { choices: choices.slice() };
      path.lift(loop, rule.choices);
      const classes = chainClasses(model, rule);
      const trends = yield* classTrends(model, rule, classes);
      for (const [state, own] of classes.componentOf.entries()) {
        if (!states[state] || !trends[own] || trends[own] === "rests") continue;
        suspects.add(all.componentOf[state]);
        if (trends[own] === "rises") gain(state, rule.choices[state]);
      }
    }
    for (const component of suspects.size > 0 ? suspects : [...open]) {
      if (!open.delete(component)) continue;
      const members = all.members.subarray(all.starts[component], all.starts[component + 1]);
      const best = yield* exactGainWithin(model, members, all.inside);
      if (!best?.sign) found.cancelling.push(members[0]);
      else if (best.sign > 0) for (const [k, state] of members.entries()) gain(state, best.choices[k]);
    }
  }
  return found;
}

function isSet(choices: Int32Array): (_: number, state: number) => boolean {
  return (_, state) => choices[state] >= 0;
}
