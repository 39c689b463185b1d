/**
 * Uniformization (11.5). A clock ticks at one rate C in every state, and the ticks that a choice's own rates do not
 * account for leave the state as it is. A lump sum is spread over the ticks, so that an idle tick does not pay it again.
 */
import { MdpError, type Model, quote } from "@mdpkit/core";
import { addSlowedRow, discreteModel, forEachChoice, leavingWeight } from "./discrete-model.js";
import { totalRate } from "./sojourns.js";

export interface Uniformised<S, A> {
  /** In discrete time, with the same states, actions and optimal deterministic policies. */
  readonly model: Model<S, A>;
  /** Steps to a unit of time. A gain per step, times this, is the gain per unit of time. */
  readonly rate: number;
  /** The discount per step, under which the values are the original's; 1 without a `discountRate`. */
  readonly discount: number;
}

/** The discrete-time equivalent of a model given by rates. By default `rate` is the fastest at which a state is left. */
export function uniformise<S, A>(
  model: Model<S, A>,
  { discountRate = 0, rate: given }: { readonly discountRate?: number; readonly rate?: number } = {},
): Uniformised<S, A> {
  const rates = model.timing?.rates;
  if (!rates)
    throw new MdpError("unsupported", `Only a model given by rates can be uniformised, not a ${model.time} one.`);
  if (!(Number.isFinite(discountRate) && discountRate >= 0)) {
    throw new MdpError(
      "invalid-problem",
      `The discountRate is ${quote(discountRate)}. It must be a number, 0 or more.`,
    );
  }
  let fastest = 0;
  forEachChoice(model, (state, choice) => {
    fastest = Math.max(fastest, leavingWeight(model, state, choice, rates));
  });
  const rate = given ?? (fastest || 1);
  if (!(Number.isFinite(rate) && rate > 0 && rate >= fastest)) {
    const least = fastest > 0 ? `at least ${fastest}, the fastest at which a state is left` : "above 0";
    throw new MdpError("invalid-problem", `The uniformization rate is ${quote(rate)}. It must be ${least}.`);
  }
  const uniform = discreteModel(model, {
    added: [],
    row: (state, choice, add) => addSlowedRow(model, [state, choice], rates, 1 / rate, add),
    amount: (choice, lump, flow) => (lump * (discountRate + totalRate(model, choice)) + flow) / (discountRate + rate),
  });
  return { model: uniform, rate, discount: rate / (rate + discountRate) };
}
