// Follows one arm's optimal rule as a subsidy for resting rises from −∞ to ∞, changing one state's choice at a time.
import { breathe } from "@mdpkit/core";
import type { Arm } from "./arms.js";
import { Visits } from "./visits.js";

/** A stretch of subsidies on which one rule is optimal. Between its ends, the advantages are linear. */
export interface Stretch {
  readonly from: End;
  readonly to: End;
  /** The most that the true advantages differ from these, anywhere on the stretch. */
  readonly error: number;
  /** The state whose choice changes where the stretch ends; none for the last. */
  readonly switches?: number;
}

export interface End {
  readonly subsidy: number;
  /** For each state: how much better it is to work than to rest. */
  readonly advantages: readonly number[];
}

/** A slope so small that rounding may have made it. */
const FLAT = 1e-11;

export async function* subsidyPath(arm: Arm, discount: number, signal?: AbortSignal): AsyncGenerator<Stretch> {
  const choices = arm.states.map((_, state) => 2 * state);
  const visits = new Visits(arm, discount);
  for (const [state, choice] of choices.entries()) {
    await breathe(signal);
    visits.replace(state, choice);
  }
  const largest = arm.rewards.reduce((most, reward) => Math.max(most, Math.abs(reward)), 0);
  // The first and last stretches are endless, and advantages fall at a slope of 1 on them: a short piece stands for each.
  const overhang = largest || 1;
  let start: number | undefined;
  for (;;) {
    await breathe(signal);
    const reward = evaluate(arm, discount, visits, choices, (choice) => arm.rewards[choice]);
    const rest = evaluate(arm, discount, visits, choices, (choice) => choice % 2);
    const next = nextSwitch(choices, reward.ofChoices, rest.ofChoices, FLAT / (1 - discount));
    const low: number = start ?? (next?.subsidy ?? 0) - overhang;
    const high = next ? Math.max(low, next.subsidy) : low + overhang;

    // The Bellman residual is largest at an end of the stretch, and bounds the values' distance from the optimum.
    let residual = 0;
    const [from, to] = [low, high].map((subsidy): End => {
      const advantages = choices.map((choice, state) => {
        const [works, rests] = [2 * state, 2 * state + 1].map((c) => reward.ofChoices[c] + subsidy * rest.ofChoices[c]);
        const value = reward.ofStates[state] + subsidy * rest.ofStates[state];
        residual = Math.max(residual, Math.max(works, rests) - value, value - (choice % 2 ? rests : works));
        return works - rests;
      });
      return { subsidy, advantages };
    });
    const size = (largest + Math.max(Math.abs(low), Math.abs(high))) / (1 - discount);
    const rounding = 2 * (choices.length + 4) * Number.EPSILON * size;
    yield { from, to, error: (2 * (residual + rounding)) / (1 - discount), switches: next?.state };
    if (!next) return;
    visits.replace(next.state, choices[next.state] ^ 1, choices[next.state]);
    choices[next.state] ^= 1;
    start = high;
  }
}

/** A rule's discounted sum of `earns`: from each state, and from each choice followed by the rule. */
function evaluate(
  { choiceOffsets, targets, probabilities, rewards }: Arm,
  discount: number,
  visits: Visits,
  choices: readonly number[],
  earns: (choice: number) => number,
): { ofStates: Float64Array; ofChoices: Float64Array } {
  const ofStates = visits.total(Float64Array.from(choices, earns));
  const ofChoices = rewards.map((_, choice) => {
    let ahead = 0;
    for (let t = choiceOffsets[choice]; t < choiceOffsets[choice + 1]; t++)
      ahead += probabilities[t] * ofStates[targets[t]];
    return earns(choice) + discount * ahead;
  });
  return { ofStates, ofChoices };
}

/** The least subsidy at which a choice that is not taken overtakes the one that is. */
function nextSwitch(
  choices: readonly number[],
  reward: Float64Array,
  rest: Float64Array,
  flat: number,
): { state: number; subsidy: number } | undefined {
  let first: { state: number; subsidy: number } | undefined;
  for (const [state, choice] of choices.entries()) {
    const slope = rest[choice ^ 1] - rest[choice];
    const subsidy = (reward[choice] - reward[choice ^ 1]) / slope;
    if (slope > flat && subsidy < (first?.subsidy ?? Infinity)) first = { state, subsidy };
  }
  return first;
}
