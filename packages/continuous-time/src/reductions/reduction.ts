import { actionName, type Model, type Problem, quote } from "@mdpkit/core";
import { forEachChoice, type Recipe } from "../discrete-model.js";

/** A discrete-time model and problem with the same answer as a timed one. */
export interface Reduction {
  readonly recipe: Recipe;
  readonly problem: Pick<Problem, "criterion" | "discount">;
  /** Discounted: for each choice, the share of the future that its sojourn discounts away. */
  readonly lost?: Float64Array;
  /** Average: the time that a step stands for, and each choice's mean sojourn. */
  readonly clock?: { readonly step: number; readonly sojourns: Float64Array };
}

export function describeChoice(model: Model, state: number, choice: number): string {
  return `state ${quote(model.stateName(state))}, action ${quote(actionName(model, state, choice))}`;
}

/**
 * A choice that never ends pays its lump sum once, and cannot be taken back. So it leads to an absorbing state of its
 * own, which goes on earning its rates.
 */
export function restingStates(
  model: Model,
  sojourns: Float64Array,
): Pick<Recipe, "added"> & { readonly restOf: ReadonlyMap<number, number> } {
  const added: { name: string; choice: number }[] = [];
  const restOf = new Map<number, number>();
  forEachChoice(model, (state, choice) => {
    if (sojourns[choice] < Infinity) return;
    restOf.set(choice, model.stateCount + added.length);
    added.push({
      name: `${model.stateName(state)} (${actionName(model, state, choice) ?? "at rest"} for ever)`,
      choice,
    });
  });
  return { added, restOf };
}
