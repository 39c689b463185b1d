import { MdpError } from "../errors.js";
import { limits } from "../limits.js";
import type { Numeric } from "../numbers.js";
import { quote } from "../text.js";
import { createModel } from "./create-model.js";
import { nameOf } from "./names.js";
import { type ChoiceFigures, type Costs, StageBuilder } from "./stage-builder.js";
import { indexStates, spaceOf } from "./states.js";
import type { Model, Objective, Stage, Time } from "./types.js";
import { ValueIndex } from "./value-index.js";

/** What every definition of a model in code has. */
export interface BaseDefinition<S, A> {
  /** Every state, in order. */
  readonly states?: Iterable<S>;
  /** In place of `states`: the model has these, and all that can be reached from them. */
  readonly start?: Iterable<S>;
  /** How many states may be found from `start`. */
  readonly maxStates?: number;
  /** None makes the state terminal. */
  readonly actions: (state: S, epoch: number) => Iterable<A>;
  /** The reward at the end of a finite horizon. */
  readonly terminal?: (state: S) => Numeric;
  /** Named sets of states, for goals. */
  readonly labels?: Readonly<Record<string, (state: S) => boolean>>;
  /** `min` makes rewards costs. */
  readonly objective?: Objective;
  /** Whether the functions depend on their `epoch`. By default, they do if one of them declares it. */
  readonly variesByEpoch?: boolean;
}

/** An outcome has a `rate` in continuous time, and otherwise a `probability`. */
export interface WeightedOutcome<S> {
  readonly next: S;
  readonly probability?: Numeric;
  readonly rate?: Numeric;
  readonly reward?: Numeric;
  readonly costs?: Costs;
}

export interface Exploration<S, A> extends BaseDefinition<S, A> {
  readonly time: Time;
  readonly outcomes: (state: S, action: A, epoch: number) => Iterable<WeightedOutcome<S>>;
  readonly figures?: (state: S, action: A, epoch: number) => ChoiceFigures;
}

/** The parts that explored states may have, on average: this ends a search whose states keep growing. */
const PARTS_OF_A_STATE = 24;

/** Builds a model of any kind of time from functions. `defineModel` and its continuous-time kin are written on it. */
export function exploreModel<S, A>(definition: Exploration<S, A>): Model<S, A> {
  const { terminal, labels = {}, variesByEpoch } = definition;
  const index = firstStates(definition);
  const stage = buildStage(definition, index, variesByEpoch ? 1 : undefined);
  const { values } = index;
  const members = (test: (state: S) => boolean): Uint32Array =>
    Uint32Array.from(values.keys()).filter((state) => test(values[state]));
  return createModel({
    states: spaceOf(index),
    stage,
    objective: definition.objective,
    terminal: terminal && ((state) => terminal(values[state])),
    labels: new Map(Object.entries(labels).map(([name, test]) => [name, members(test)])),
    epochs: variesByEpoch ? { at: (epoch) => (epoch === 1 ? stage : buildStage(definition, index, epoch)) } : undefined,
  });
}

function firstStates<S, A>({ states, start, actions, outcomes, variesByEpoch }: Exploration<S, A>): ValueIndex<S> {
  const refuse = (message: string): never => {
    throw new MdpError("invalid-model", message);
  };
  if (typeof actions !== "function") refuse("A model needs `actions`: a function from a state to its actions.");
  if (typeof outcomes !== "function") refuse("A model needs a function from a state and an action to the outcomes.");
  if (isList(states) && start === undefined) return indexStates(states);
  if (!isList(start) || states !== undefined) {
    return refuse("A model needs one list of states: `states` with all of them, or `start` with the first ones.");
  }
  if (variesByEpoch) refuse("A model that varies by epoch must list its `states`: `start` cannot find them all.");
  const index = new ValueIndex<S>();
  for (const state of start) requireRoom(index, index.intern(state), limits.states);
  return index;
}

function buildStage<S, A>(definition: Exploration<S, A>, index: ValueIndex<S>, epoch?: number): Stage<A> {
  const { actions, outcomes, figures, time, start, maxStates = limits.exploredStates } = definition;
  const { values } = index;
  const builder = new StageBuilder<A>({ stateName: (state) => nameOf(values[state]), epoch, time });
  // Growing `values` inside the loop is the search.
  for (const state of values) {
    const allowed = actions(state, epoch ?? 1);
    if (!isList(allowed)) {
      const fault = `\`actions\` gave ${quote(allowed)}. It must give a list, empty for a terminal state`;
      throw new MdpError("invalid-model", `State ${quote(nameOf(state))}: ${fault}.`);
    }
    for (const action of allowed) {
      builder.beginChoice(action, figures?.(state, action, epoch ?? 1));
      const results = outcomes(state, action, epoch ?? 1);
      if (!isList(results)) builder.refuse(`the outcomes are ${quote(results)}. They must be a list`);
      for (const outcome of results) {
        if (outcome?.next === undefined) builder.refuse("an outcome has no `next`. Give each the state it leads to");
        const weight = time === "continuous" ? outcome.rate : outcome.probability;
        if (weight === 0 || weight === "0") continue;
        const target = start ? index.intern(outcome.next) : index.indexOf(outcome.next);
        if (target < 0) builder.refuse(`it leads to ${quote(nameOf(outcome.next))}, which is not among the states`);
        if (start) requireRoom(index, target, Math.min(maxStates, limits.states));
        builder.addOutcome(target, weight as Numeric, outcome.reward, outcome.costs);
      }
      builder.endChoice();
    }
    builder.endState();
  }
  return builder.finish();
}

function requireRoom<S>(index: ValueIndex<S>, newest: number, maxStates: number): void {
  if (newest < maxStates && index.weight <= PARTS_OF_A_STATE * Math.max(maxStates, limits.exploredStates)) return;
  throw new MdpError(
    "too-large",
    `The search from \`start\` has found ${(newest + 1).toLocaleString("en-US")} states, such as ` +
      `${quote(nameOf(index.values[newest]))}, and has not ended. Cap what grows, or raise \`maxStates\`.`,
  );
}

function isList<T>(value: Iterable<T> | undefined): value is Iterable<T> {
  return typeof value === "object" && value !== null && Symbol.iterator in value;
}
