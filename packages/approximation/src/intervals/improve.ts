import { listedStates, MdpError, quote, type StateSpace, toNumber } from "@mdpkit/core";
import { concaveCeiling, highest, maximise } from "./maximise.js";
import type { ActionInterval, IntervalDefinition } from "./types.js";

type Actions = ActionInterval | readonly number[];

export interface IntervalModel<S> {
  readonly definition: IntervalDefinition<S>;
  readonly space: StateSpace<S>;
  readonly states: readonly S[];
  readonly actions: readonly Actions[];
}

export interface Improvement {
  /** The action in use, unless another is better by more than rounding. */
  readonly action: number;
  /** No action has a larger advantage r + λPv − v(s), as far as the search can tell. */
  readonly ceiling: number;
  readonly noise: number;
}

/** Probabilities may miss 1 by as much as they may in `defineModel`. */
const MISS = 1e-9;

export function isInterval(actions: Actions): actions is ActionInterval {
  return !Array.isArray(actions);
}

export function intervalModel<S>(definition: IntervalDefinition<S>): IntervalModel<S> {
  if (!definition?.states || typeof definition.actions !== "function" || typeof definition.outcomes !== "function") {
    throw new MdpError("invalid-model", "The model needs a list `states`, and the functions `actions` and `outcomes`.");
  }
  const space = listedStates(definition.states);
  const states = Array.from({ length: space.stateCount }, (_, index) => space.state(index));
  const actions = states.map((state, index) => {
    const given = definition.actions(state);
    const isSound = isInterval(given)
      ? [given?.min, given?.max].every(Number.isFinite) && given.min <= given.max
      : given.every(Number.isFinite);
    if (isSound) return isInterval(given) && given.min === given.max ? [given.min] : given;
    const advice = "give a list of numbers, or { min, max } with finite ends and min ≤ max";
    throw new MdpError("invalid-model", `State ${quote(space.stateName(index))}: for its actions, ${advice}.`);
  });
  return { definition, space, states, actions };
}

/** The improvement step in one state, against the values of the present policy. */
export function improve<S>(
  model: IntervalModel<S>,
  state: number,
  present: number,
  values: Float64Array,
  discount: number,
): Improvement {
  const actions = model.actions[state];
  const { concave = false } = model.definition;
  const noiseAt = (action: number): number => advantage(model, state, action, values, discount).noise;
  const f = (action: number): number => advantage(model, state, action, values, discount).amount;
  const found = isInterval(actions)
    ? maximise(f, actions, concave, noiseAt(present))
    : highest(actions.map((x) => ({ x, y: f(x) })));
  const noise = noiseAt(present) + noiseAt(found.x);
  const action = found.y > f(present) + noise ? found.x : present;
  if (!isInterval(actions) || !concave) return { action, noise, ceiling: found.y + noise };

  // A concave reward is largest in size at an end or at its peak, and so is its rounding.
  const widest = Math.max(noise, noiseAt(actions.min), noiseAt(actions.max));
  const ceiling = concaveCeiling(f, actions, found.x, widest);
  if (ceiling !== undefined) return { action, noise, ceiling };
  throw new MdpError(
    "invalid-model",
    `State ${quote(model.space.stateName(state))}: the model is declared concave, but the worth of its actions is ` +
      "not. Leave `concave` out, for an estimate.",
  );
}

/** r + λPv − v(s) for one action, signed so that more is better, and the most that rounding has moved it. */
function advantage<S>(
  { definition, space, states }: IntervalModel<S>,
  state: number,
  action: number,
  values: Float64Array,
  discount: number,
): { amount: number; noise: number } {
  const refuse = (fault: string): never => {
    throw new MdpError("invalid-model", `State ${quote(space.stateName(state))}, action ${action}: ${fault}.`);
  };
  let [total, sum, size, count] = [0, 0, 0, 0];
  for (const outcome of definition.outcomes(states[state], action)) {
    const probability = toNumber(outcome.probability);
    if (probability === 0) continue;
    if (!(probability > 0)) refuse(`a probability is ${quote(outcome.probability)}. It must be 0 or more`);
    const next = space.indexOf(outcome.next);
    if (next < 0) refuse(`it leads to ${quote(outcome.next)}, which is not among the states`);
    const [reward, change] = [toNumber(outcome.reward ?? 0), discount * (values[next] - values[state])];
    total += probability;
    sum += probability * (reward + change);
    size += probability * (Math.abs(reward) + Math.abs(change));
    count++;
  }
  if (Math.abs(total - 1) > MISS) refuse(`the probabilities sum to ${total}. They must sum to 1`);
  const [reward, leak] = [toNumber(definition.reward?.(states[state], action) ?? 0), (1 - discount) * values[state]];
  const amount = reward + sum / total - leak;
  if (!Number.isFinite(amount)) refuse("the reward is not a finite number. Narrow the interval to where it is");
  return {
    amount: definition.objective === "min" ? -amount : amount,
    noise: (count + 6) * Number.EPSILON * (Math.abs(reward) + size + Math.abs(leak)),
  };
}
