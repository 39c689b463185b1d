/** The classes of model of section 8.3. */
import type { SparseRows } from "@mdpkit/core";
import { chainClasses } from "./classes.js";
import { type EndComponents, endComponents } from "./end-components.js";

/** A communicating model is weakly communicating too. In either, the best gain is the same from every state. */
export type Communication = "communicating" | "weakly-communicating" | "neither";
/** Whether every deterministic policy has one closed class. That is NP-hard to tell, so it may stay unknown. */
export type ChainStructure = "unichain" | "multichain" | "unknown";

/** Policies are enumerated while their number times the model's size is within this. */
const ENUMERATION_BUDGET = 100_000;

export function communicationOf(rows: SparseRows, components: EndComponents = endComponents(rows)): Communication {
  if (components.count > 1) return "neither";
  return components.members.length === rows.stateOffsets.length - 1 ? "communicating" : "weakly-communicating";
}

export function chainStructureOf(rows: SparseRows, components: EndComponents = endComponents(rows)): ChainStructure {
  if (components.count > 1) return "multichain";
  const { stateOffsets } = rows;
  const firsts = stateOffsets.slice(0, -1);
  const policyCount = firsts.reduce((product, first, state) => product * (stateOffsets[state + 1] - first), 1);
  if (policyCount === 1) return "unichain";
  if (policyCount * rows.targets.length <= ENUMERATION_BUDGET) return byEnumeration(rows);

  const hub = mostEntered(rows, components.inside);
  if (endComponents(rows, (_, state) => state !== hub).count === 0) return "unichain";
  const lasts = stateOffsets.slice(1).map((end) => end - 1);
  return [stickiest(rows), firsts, lasts].some((rule) => leavesRoom(rows, rule)) ? "multichain" : "unknown";
}

function byEnumeration(rows: SparseRows): ChainStructure {
  const choices = rows.stateOffsets.slice(0, -1);
  while (chainClasses(rows, { choices }).closedCount === 1) {
    let state = 0;
    for (; state < choices.length && ++choices[state] === rows.stateOffsets[state + 1]; state++) {
      choices[state] = rows.stateOffsets[state];
    }
    if (state === choices.length) return "unichain";
  }
  return "multichain";
}

/** Whether some policy can stay out of a closed class of this rule, and so make a second one. */
function leavesRoom(rows: SparseRows, choices: Uint32Array): boolean {
  const { closedCount, componentOf } = chainClasses(rows, { choices });
  return closedCount > 1 || endComponents(rows, (_, state) => componentOf[state] !== 0).count > 0;
}

/** The likeliest state to be one that no policy can avoid. */
function mostEntered({ stateOffsets, choiceOffsets, targets, probabilities }: SparseRows, inside: Uint8Array): number {
  const entries = new Uint32Array(stateOffsets.length - 1);
  for (let choice = 0; choice < inside.length; choice++) {
    for (let t = choiceOffsets[choice]; t < choiceOffsets[choice + 1]; t++) {
      if (probabilities[t] > 0) entries[targets[t]] += inside[choice];
    }
  }
  return entries.reduce((best, count, state) => (count > entries[best] ? state : best), 0);
}

/** The rule that is likeliest to stay put in each state. */
function stickiest({ stateOffsets, choiceOffsets, targets, probabilities }: SparseRows): Uint32Array {
  return stateOffsets.slice(0, -1).map((first, state) => {
    let [best, bestChance] = [first, 0];
    for (let choice = first; choice < stateOffsets[state + 1]; choice++) {
      let chance = 0;
      for (let t = choiceOffsets[choice]; t < choiceOffsets[choice + 1]; t++) {
        if (targets[t] === state) chance += probabilities[t];
      }
      if (chance > bestChance) [best, bestChance] = [choice, chance];
    }
    return best;
  });
}
