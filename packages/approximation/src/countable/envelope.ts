import { MdpError, type Model, nameOf, quote } from "@mdpkit/core";
import type { UncutChoice } from "./truncate.js";
import type { CountableBounds } from "./types.js";

/** Room for the rounding of the user's own arithmetic, in the checks and so in the envelope. */
const SLACK = 1 + 1e-9;

/** A bound on every policy's value, from the user's bounds on a step. */
export interface Envelope {
  /** U(s): no policy's value in s is larger in size. */
  at(state: number): number;
  checkGrowth(choice: UncutChoice): void;
  checkRewards(model: Model, size: number): void;
}

/** With |r| ≤ μw and Pw ≤ kw + b, summing the series gives U = μ(w + bλ/(1 − λ))/(1 − λk). */
export function envelopeOf(bounds: CountableBounds | undefined, discount: number): Envelope {
  if (!bounds) {
    refuse("Discounted values need `bounds`: `{ reward }`, the largest size of a reward, or that with a `weight`");
  }
  const { reward, weight = () => 1, growth = 1, drift = 0 } = bounds;
  for (const [name, figure] of Object.entries({ reward, growth, drift })) {
    if (!(Number.isFinite(figure) && figure >= 0)) refuse(`bounds.${name} is ${quote(figure)}. It must be 0 or more`);
  }
  if (typeof weight !== "function") refuse("bounds.weight must be a function of the state");
  if (discount * growth >= 1) {
    refuse(`bounds.growth is ${growth}. It must be below 1/discount, ${1 / discount}. Move some of it into the drift`);
  }
  const w = (state: number): number => {
    const figure = weight(state);
    return figure > 0 ? figure : refuse(`The weight of state ${state} is ${quote(figure)}. It must be above 0`);
  };
  const scale = (SLACK * reward) / (1 - discount * growth);
  return {
    at: (state) => scale * (w(state) + (drift * discount) / (1 - discount)),
    checkGrowth: ({ state, outcomes }) => {
      const mean = outcomes.reduce((sum, { next, probability }) => sum + probability * w(next), 0);
      const allowed = growth * w(state) + drift;
      if (mean <= SLACK * allowed) return;
      refuse(`From state ${state} the mean weight is ${mean}, above ${allowed}. Raise bounds.drift or bounds.growth`);
    },
    checkRewards: (model, size) => {
      for (let state = 0; state < size; state++) {
        for (let choice = model.stateOffsets[state]; choice < model.stateOffsets[state + 1]; choice++) {
          if (Math.abs(model.rewards[choice]) <= SLACK * reward * w(state)) continue;
          const place = `State ${state}, action ${quote(nameOf(model.action(state, choice)))}`;
          const fault = `the reward is ${model.rewards[choice]}, beyond ±${reward * w(state)}`;
          refuse(`${place}: ${fault}. Raise bounds.reward, or give a weight that grows as fast as the rewards`);
        }
      }
    },
  };
}

function refuse(fault: string): never {
  throw new MdpError("invalid-model", `${fault}.`);
}
