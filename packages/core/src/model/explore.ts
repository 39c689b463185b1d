import { MdpError } from "../errors.js";
import { limits } from "../limits.js";
import { type Numeric, toNumber } from "../numbers.js";
import { quote } from "../text.js";
import { checkObjective } from "./checks.js";
import { createModel } from "./create-model.js";
import { nameOf, namesakeAdvice } from "./names.js";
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
/** A probability such as `1 - 0.9 - 0.1` falls a hair below the 0 that it means. */
const ROUNDED_ZERO = 16 * Number.EPSILON;

/** Builds a model of any kind of time from functions. `defineModel` and its continuous-time kin are written on it. */
export function exploreModel<S, A>(definition: Exploration<S, A>): Model<S, A> {
  checkDefinition(definition);
  const { states, terminal, labels = {}, variesByEpoch } = definition;
  const index = states ? indexStates(states) : startStates(definition);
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

function checkDefinition<S, A>(definition: Exploration<S, A>): void {
  const { states, start, maxStates = 1, actions, outcomes, terminal, labels = {} } = definition;
  const refuse = (message: string): never => {
    throw new MdpError("invalid-model", message);
  };
  if (typeof actions !== "function") refuse("A model needs `actions`: a function from a state to its actions.");
  if (typeof outcomes !== "function") refuse("A model needs `outcomes`: a function of a state and an action.");
  if (!(isList(states) && start === undefined) && !(isList(start) && states === undefined)) {
    refuse("A model needs one list of states: `states` with all of them, or `start` with the first ones.");
  }
  if (start && definition.variesByEpoch) {
    refuse("A model that varies by epoch must list its `states`: `start` cannot find them all.");
  }
  if (!(maxStates >= 1)) refuse(`\`maxStates\` is ${quote(maxStates)}. It must be a number, 1 or more.`);
  if (terminal && typeof terminal !== "function") refuse("`terminal` must be a function from a state to its reward.");
  for (const [name, test] of Object.entries(labels)) {
    if (typeof test !== "function")
      refuse(`The label ${quote(name)} must be a function from a state to true or false.`);
  }
  checkObjective(definition.objective);
}

function startStates<S, A>(definition: Exploration<S, A>): ValueIndex<S> {
  const index = new ValueIndex<S>();
  for (const state of definition.start ?? []) {
    index.intern(state);
    requireRoom(definition, index, 0);
  }
  return index;
}

function buildStage<S, A>(definition: Exploration<S, A>, index: ValueIndex<S>, epoch?: number): Stage<A> {
  const { actions, outcomes, figures, time } = definition;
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
      addOutcomes(definition, index, builder, outcomes(state, action, epoch ?? 1));
      builder.endChoice();
    }
    builder.endState();
  }
  return builder.finish();
}

function addOutcomes<S, A>(
  definition: Exploration<S, A>,
  index: ValueIndex<S>,
  builder: StageBuilder<A>,
  outcomes: Iterable<WeightedOutcome<S>>,
): void {
  if (!isList(outcomes)) builder.refuse(`the outcomes are ${quote(outcomes)}. They must be a list`);
  const hasRates = definition.time === "continuous";
  let count = 0;
  for (const outcome of outcomes) {
    if (++count > limits.states) throw endlessOutcomes(index.values[builder.state]);
    const weight = hasRates ? outcome?.rate : outcome?.probability;
    const share = toNumber(weight);
    if (share <= 0 && share >= -ROUNDED_ZERO) continue;
    if (outcome?.next === undefined) builder.refuse("an outcome has no `next`. Give each the state it leads to");
    const { next, reward, costs } = outcome;
    if (reward === undefined && "cost" in outcome) {
      builder.refuse('an outcome has a `cost`. Call it `reward`, and set `objective: "min"`');
    }
    const known = index.indexOf(next);
    builder.addOutcome(
      known >= 0 ? known : discover(definition, index, builder, next),
      weight as Numeric,
      reward,
      costs,
    );
  }
}

/** Takes in a state that an outcome leads to, if the model is a search. */
function discover<S, A>(
  definition: Exploration<S, A>,
  index: ValueIndex<S>,
  builder: StageBuilder<A>,
  next: S,
): number {
  if (!definition.start) {
    const advice = namesakeAdvice(index, next) ?? "Add it to `states`, or use `start` to find them all";
    builder.refuse(`it leads to ${quote(nameOf(next))}, which is not among the states. ${advice}`);
  }
  const state = index.add(next, builder.refuse);
  requireRoom(definition, index, builder.transitionCount);
  return state;
}

function requireRoom<S, A>(
  definition: Exploration<S, A>,
  { values, weight }: ValueIndex<S>,
  transitions: number,
): void {
  const { maxStates = limits.exploredStates } = definition;
  const room = Math.max(maxStates, limits.exploredStates);
  const fits = weight <= PARTS_OF_A_STATE * room && transitions <= limits.exploredTransitionsPerState * room;
  if (fits && values.length <= Math.min(maxStates, limits.states)) return;
  throw new MdpError(
    "too-large",
    `The search from \`start\` has found ${values.length.toLocaleString("en-US")} states, such as ` +
      `${quote(nameOf(values.at(-1)))}, and has not ended. Cap what grows, or raise \`maxStates\`.`,
  );
}

function endlessOutcomes(state: unknown): MdpError {
  const fault = `an action has more than ${limits.states.toLocaleString("en-US")} outcomes`;
  return new MdpError("too-large", `State ${quote(nameOf(state))}: ${fault}. Cut off the distribution's tail.`);
}

function isList<T>(value: Iterable<T> | undefined): value is Iterable<T> {
  return Array.isArray(value) || (typeof value === "object" && value !== null && Symbol.iterator in value);
}
