import { MdpError } from "../errors.js";
import type { Numeric } from "../numbers.js";
import { quote } from "../text.js";
import { createModel } from "./create-model.js";
import { nameOf } from "./names.js";
import { type ChoiceFigures, StageBuilder } from "./stage-builder.js";
import { listedStates } from "./states.js";
import { isPlainObject } from "./structure.js";
import type { Model, Objective, Stage, StateSpace, Time } from "./types.js";

export interface JsonChoice extends ChoiceFigures {
  readonly state: string;
  readonly action: string;
  /** At this epoch the state has only the choices that carry it; at other epochs, those that carry none. */
  readonly epoch?: number;
  readonly next?: Readonly<Record<string, Numeric>>;
  /** In continuous time, in place of `next`. */
  readonly rates?: Readonly<Record<string, Numeric>>;
}

/** A model as plain data: what a JSON model file holds. */
export interface JsonModel {
  readonly version?: 1;
  readonly objective?: Objective;
  readonly time?: Time;
  readonly states: readonly string[];
  readonly choices: readonly JsonChoice[];
  readonly terminal?: Readonly<Record<string, Numeric>>;
  readonly labels?: Readonly<Record<string, readonly string[]>>;
}

/** Turns the error of `choices[choice]` into one that says where that stands in a file. */
export type LocateError = (error: MdpError, choice: number) => Error;

/** The positions in `choices` of each state's choices. */
type ChoicesByState = Map<number, number[]>;

/** Builds a model from plain data. Probabilities that were rounded to three places are rescaled, with a warning. */
export function fromJson(json: JsonModel, locate: LocateError = (error) => error): Model<string, string> {
  checkOutline(json);
  const states = listedStates(json.states.map(nameOf));
  const indexOf = (name: string, role: string): number => {
    const index = states.indexOf(nameOf(name));
    return index >= 0 ? index : refuse(`${role} ${quote(name)}, which is not among the states. Add it, or respell it.`);
  };
  const located = (choice: number, step: () => void): void => {
    try {
      step();
    } catch (error) {
      throw error instanceof MdpError ? locate(error, choice) : error;
    }
  };

  const byEpoch = new Map<number | undefined, ChoicesByState>();
  for (const [position, choice] of json.choices.entries()) {
    located(position, () => {
      checkChoice(choice, position);
      const byState = entry(byEpoch, choice.epoch, (): ChoicesByState => new Map());
      entry(byState, indexOf(choice.state, `Choice ${position + 1} is in`), (): number[] => []).push(position);
    });
  }

  // An epoch's stage is built when it is asked for, by when the caller may have changed the data.
  const { time } = json;
  const choices = byEpoch.size > (byEpoch.has(undefined) ? 1 : 0) ? json.choices.map(copyChoice) : json.choices;
  const warnings = new Set<string>();
  const build = (epoch?: number): Stage<string> => {
    const builder = new StageBuilder<string>({ stateName: states.stateName, time, epoch, allowRounded: true });
    for (let state = 0; state < states.stateCount; state++) {
      for (const position of byEpoch.get(epoch)?.get(state) ?? byEpoch.get(undefined)?.get(state) ?? []) {
        located(position, () => addChoice(builder, states, choices[position], time));
      }
      builder.endState();
    }
    // Later epochs would repeat the warning of a choice that they share.
    if (warnings.size === 0) for (const warning of builder.warnings) warnings.add(warning);
    return builder.finish();
  };
  const stage = build();
  const listed = [...byEpoch.keys()].filter((epoch) => epoch !== undefined).sort((a, b) => a - b);
  for (const epoch of listed) build(epoch);

  const terminal = new Map(
    Object.entries(json.terminal ?? {}).map(([name, reward]) => [indexOf(name, "A terminal reward is for"), reward]),
  );
  const labels = Object.entries(json.labels ?? {}).map(([label, names]): [string, Uint32Array] => [
    label,
    Uint32Array.from(new Set(names), (name) => indexOf(name, `The label ${quote(label)} holds`)).sort(),
  ]);
  return createModel({
    states,
    stage,
    objective: json.objective,
    terminal: json.terminal && ((state) => terminal.get(state)),
    labels: new Map(labels),
    epochs: listed.length > 0 ? { listed, at: (epoch) => (byEpoch.has(epoch) ? build(epoch) : stage) } : undefined,
    warnings: [...warnings],
  });
}

function refuse(message: string): never {
  throw new MdpError("invalid-model", message);
}

function checkOutline(json: JsonModel): void {
  if (!Array.isArray(json?.states) || !Array.isArray(json.choices)) {
    refuse('A model needs a list of "states" and a list of "choices".');
  }
  if ((json.version ?? 1) !== 1) {
    refuse(`The model's version is ${quote(json.version)}, and this release reads version 1. Upgrade mdpkit.`);
  }
  if (!["discrete", "semi-markov", "continuous"].includes(json.time ?? "discrete")) {
    refuse(`The model's time is ${quote(json.time)}. It must be "discrete", "semi-markov" or "continuous".`);
  }
  if (!isPlainObject(json.terminal ?? {})) refuse('"terminal" must be an object with a reward for each state.');
  const labels = json.labels ?? {};
  if (!isPlainObject(labels) || !Object.values(labels).every(Array.isArray)) {
    refuse('"labels" must be an object with a list of states under each label.');
  }
}

function checkChoice(choice: JsonChoice, position: number): void {
  if ((choice?.state ?? null) === null || (choice.action ?? null) === null) {
    refuse(`Choice ${position + 1} needs a "state" and an "action".`);
  }
  if (choice.epoch !== undefined && !(Number.isInteger(choice.epoch) && choice.epoch >= 1)) {
    refuse(`The epoch of choice ${position + 1} is ${quote(choice.epoch)}. Epochs are whole numbers from 1.`);
  }
}

function copyChoice(choice: JsonChoice): JsonChoice {
  const copies = Object.entries(choice).map(([field, part]) => [field, isPlainObject(part) ? { ...part } : part]);
  return Object.fromEntries(copies);
}

function addChoice(builder: StageBuilder<string>, states: StateSpace<string>, choice: JsonChoice, time?: Time): void {
  builder.beginChoice(nameOf(choice.action), choice);
  if (choice.reward === undefined && "cost" in choice) {
    builder.refuse('a choice has no "cost". Call it "reward", and set the objective to "min"');
  }
  const [field, other] = time === "continuous" ? (["rates", "next"] as const) : (["next", "rates"] as const);
  if (choice[other] !== undefined)
    builder.refuse(`in ${time ?? "discrete"} time a choice has "${field}", not "${other}"`);
  const weights = choice[field];
  if (!isPlainObject(weights)) builder.refuse(`"${field}" must be an object with a number for each next state`);
  for (const name of Object.keys(weights)) {
    const target = states.indexOf(name);
    if (target < 0) builder.refuse(`it leads to ${quote(name)}, which is not among the states. Add it, or respell it`);
    builder.addOutcome(target, weights[name]);
  }
  builder.endChoice();
}

function entry<K, V>(map: Map<K, V>, key: K, create: () => V): V {
  if (!map.has(key)) map.set(key, create());
  return map.get(key) as V;
}
