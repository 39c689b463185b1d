// The bandit as one decision process (3.6.1): a state for each combination of the arms' states.
import { createModel, listedStates, type Model, requireAtMost, StageBuilder } from "@mdpkit/core";
import type { Arm } from "./arms.js";

/** Picks the arms to work, in their order, given each arm's state. */
export type Chooser = (states: readonly number[]) => readonly number[];

/** The arm's name, or with several worked at once their names. */
export type ProductAction = string | string[];

const MOST_STATES = 500_000;
const MOST_TRANSITIONS = 30_000_000;

export function productSize(arms: readonly Arm[], active: number): { states: number; transitions: number } {
  // By the number of arms worked, over the arms so far.
  let transitions = Array.from({ length: active + 1 }, (_, worked) => (worked === 0 ? 1 : 0) as number);
  for (const { choiceOffsets, rewards } of arms) {
    const counts = [0, 0];
    for (const choice of rewards.keys()) counts[choice % 2] += choiceOffsets[choice + 1] - choiceOffsets[choice];
    transitions = transitions.map((count, worked, all) => count * counts[1] + (all[worked - 1] ?? 0) * counts[0]);
  }
  return { states: arms.reduce((count, arm) => count * arm.states.length, 1), transitions: transitions[active] };
}

/** With a chooser, each state has only the action that it picks, so that any solver evaluates that policy. */
export function productModel(arms: readonly Arm[], active: number, chooser?: Chooser): Model<string[], ProductAction> {
  const size = productSize(arms, active);
  const advice = "Use fewer or smaller arms, or ask only for discounted indices.";
  requireAtMost(size.states, MOST_STATES, "states for the product of the arms", advice);
  requireAtMost(size.transitions, MOST_TRANSITIONS, "transitions for the product of the arms", advice);
  const combinations = arms.reduce<number[][]>(
    (heads, arm) => heads.flatMap((head) => arm.states.map((_, state) => [...head, state])),
    [[]],
  );
  const states = listedStates(combinations.map((parts) => parts.map((state, arm) => arms[arm].states[state])));
  const builder = new StageBuilder<ProductAction>({ stateName: states.stateName });
  const everyTeam = chooser ? [] : [...teams(arms.length, active)];
  for (const parts of combinations) {
    for (const team of chooser ? [chooser(parts)] : everyTeam) {
      const choices = parts.map((state, arm) => 2 * state + (team.includes(arm) ? 0 : 1));
      const reward = choices.reduce((sum, choice, arm) => sum + arms[arm].rewards[choice], 0);
      builder.beginChoice(active === 1 ? arms[team[0]].name : team.map((arm) => arms[arm].name), { reward });
      for (const [target, probability] of jointOutcomes(arms, choices)) builder.addOutcome(target, probability);
      builder.endChoice();
    }
    builder.endState();
  }
  return createModel({ states, stage: builder.finish(), warnings: arms.flatMap((arm) => arm.warnings) });
}

function jointOutcomes(arms: readonly Arm[], choices: readonly number[]): [target: number, probability: number][] {
  let outcomes: [number, number][] = [[0, 1]];
  for (const [arm, { states, choiceOffsets, targets, probabilities }] of arms.entries()) {
    const heads = outcomes;
    outcomes = [];
    for (const [head, chance] of heads) {
      for (let t = choiceOffsets[choices[arm]]; t < choiceOffsets[choices[arm] + 1]; t++) {
        outcomes.push([head * states.length + targets[t], chance * probabilities[t]]);
      }
    }
  }
  return outcomes;
}

/** Every way to pick `size` of the arms from `first` up to `count`. */
function* teams(count: number, size: number, first = 0): Generator<number[]> {
  if (size === 0) yield [];
  for (let arm = first; size > 0 && arm + size <= count; arm++) {
    for (const others of teams(count, size - 1, arm + 1)) yield [arm, ...others];
  }
}
