import {
  type ChoiceFigures,
  createModel,
  listedStates,
  type Model,
  type Objective,
  StageBuilder,
  type Time,
} from "@mdpkit/core";

export interface Choice extends ChoiceFigures {
  readonly action: string;
  /** Each next state, by its position, with its probability or its rate. */
  readonly outcomes: readonly (readonly [position: number, weight: number])[];
}

export interface Tabulation<S> {
  readonly time: Time;
  readonly objective: Objective;
  readonly states: readonly S[];
  name(state: S): string;
  choices(state: S): Choice[];
}

/** Like `defineModel`, but next states go by position: a queue has millions of transitions, and names are slow. */
export function tabulate<S>({ time, objective, states, name, choices }: Tabulation<S>): Model<string, string> {
  const space = listedStates(states.map(name));
  const builder = new StageBuilder<string>({ stateName: space.stateName, time });
  for (const state of states) {
    for (const choice of choices(state)) {
      builder.beginChoice(choice.action, choice);
      for (const [position, weight] of choice.outcomes) builder.addOutcome(position, weight);
      builder.endChoice();
    }
    builder.endState();
  }
  return createModel({ states: space, stage: builder.finish(), objective });
}

/** 0, 1, …, `last`. */
export function upTo(last: number): number[] {
  return Array.from({ length: last + 1 }, (_, i) => i);
}

/** Every [i, j] up to the two limits. The position of one is i·(`lastSecond` + 1) + j. */
export function pairsUpTo(lastFirst: number, lastSecond: number): [number, number][] {
  return upTo(lastFirst).flatMap((i) => upTo(lastSecond).map((j): [number, number] => [i, j]));
}
