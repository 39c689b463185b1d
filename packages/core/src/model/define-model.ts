import { MdpError } from "../errors.js";
import type { Numeric } from "../numbers.js";
import { type BaseDefinition, exploreModel } from "./explore.js";
import type { Costs } from "./stage-builder.js";
import type { Model } from "./types.js";

/** A state that adds nothing to what is inferred of `S`. The second part keeps a literal such as "a" from widening. */
export type KnownState<S> = NoInfer<S> | (NoInfer<S> & ("" | 0 | true));

export interface Outcome<S> {
  readonly probability: Numeric;
  readonly next: S;
  readonly reward?: Numeric;
  /** Further measures, for constraints. */
  readonly costs?: Costs;
}

export interface ModelDefinition<S, A> extends BaseDefinition<S, A> {
  /** Outcomes with the same `next` add up. */
  readonly outcomes: (state: S, action: A, epoch: number) => Iterable<Outcome<KnownState<S>>>;
  /** Earned whatever the outcome, on top of the outcomes' own rewards. */
  readonly reward?: (state: S, action: A, epoch: number) => Numeric;
  readonly costs?: (state: S, action: A, epoch: number) => Costs;
}

/** Builds a discrete-time model from functions of the user's own states and actions, which are compared by value. */
export function defineModel<S, A>(definition: ModelDefinition<S, A>): Model<S, A> {
  const { actions, outcomes, reward, costs } = definition ?? {};
  for (const [name, given] of Object.entries({ reward, costs })) {
    if (given === undefined || typeof given === "function") continue;
    throw new MdpError("invalid-model", `\`${name}\` must be a function of a state and an action.`);
  }
  const declaresEpoch = actions?.length > 1 || [outcomes, reward, costs].some((given) => given && given.length > 2);
  return exploreModel<S, A>({
    ...definition,
    time: "discrete",
    variesByEpoch: definition?.variesByEpoch ?? declaresEpoch,
    figures:
      (reward || costs) &&
      ((state, action, epoch) => ({ reward: reward?.(state, action, epoch), costs: costs?.(state, action, epoch) })),
  });
}
