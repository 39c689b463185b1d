import { createModel, type Model, numberedStates, quote, StageBuilder, toNumber } from "@mdpkit/core";
import type { CountableDefinition, CountableSolution } from "./types.js";

/** What one truncation says. Its lists follow the states asked about, apart from `actions`. */
export interface Truncated<A> {
  readonly actions: readonly (A | null)[];
  readonly values: readonly number[];
  readonly lower: readonly number[];
  readonly upper: readonly number[];
  readonly errorBound: number;
  readonly epsilon: number;
  readonly estimate?: CountableSolution<A>["estimate"];
  readonly warnings: readonly string[];
}

/** A choice as the user gave it, before the cut. */
export interface UncutChoice {
  readonly state: number;
  readonly outcomes: readonly { readonly next: number; readonly probability: number }[];
}

/** Ends a list of outcomes that has no end. */
const MOST_OUTCOMES = 1_000_000;

/**
 * The model on the states below `size`. What goes further lands in the last of them or, given `beyond`, in one more
 * state, which is terminal. `visit` sees each choice, by its number.
 */
export function truncate<A>(
  definition: CountableDefinition<A>,
  size: number,
  overflow: "last" | "beyond",
  visit?: (choice: number, uncut: UncutChoice) => void,
): Model<number, A> {
  const last = overflow === "last" ? size - 1 : size;
  const builder = new StageBuilder<A>({ stateName: String });
  for (let state = 0, choice = 0; state < size; state++) {
    const first = choice;
    for (const action of definition.actions(state)) {
      builder.beginChoice(action, { reward: definition.reward?.(state, action) });
      const outcomes = [];
      for (const { next, probability, reward } of definition.outcomes(state, action)) {
        if (outcomes.push({ next, probability: toNumber(probability) }) > MOST_OUTCOMES) {
          builder.refuse("the outcomes do not end. Lump the far tail into one outcome");
        }
        if (toNumber(probability) === 0) outcomes.pop();
        else if (Number.isSafeInteger(next) && next >= 0) builder.addOutcome(Math.min(next, last), probability, reward);
        else builder.refuse(`it leads to ${quote(next)}. The states are 0, 1, 2, …`);
      }
      builder.endChoice();
      visit?.(choice, { state, outcomes });
      choice++;
    }
    builder.endState();
    if (choice === first) choice++;
  }
  if (overflow === "beyond") builder.endState();
  // The rewards will be changed, so the written ones must go.
  const stage = { ...builder.finish(), written: undefined };
  return createModel({ states: numberedStates(last + 1), stage, objective: definition.objective });
}
