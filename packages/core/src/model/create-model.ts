import { MdpError } from "../errors.js";
import type { Numeric } from "../numbers.js";
import { quote } from "../text.js";
import { checkAmount, checkObjective } from "./checks.js";
import type { Epochs, Model, Objective, Stage, StateSpace, Time } from "./types.js";

export interface ModelParts<S, A> {
  readonly states: StateSpace<S>;
  readonly stage: Stage<A>;
  readonly objective?: Objective;
  /** The reward of a state, by its index, at the end of a finite horizon. */
  readonly terminal?: (state: number) => Numeric | undefined;
  readonly labels?: ReadonlyMap<string, Uint32Array>;
  readonly epochs?: Epochs<A>;
  readonly warnings?: readonly string[];
}

/** Joins states and a checked stage, such as `StageBuilder` makes, into a model. */
export function createModel<S, A>(parts: ModelParts<S, A>): Model<S, A> {
  const { states, stage, terminal } = parts;
  if (states.stateCount === 0) throw new MdpError("invalid-model", "The model has no states. Give it at least one.");
  if (stage.stateOffsets.length !== states.stateCount + 1) {
    const built = stage.stateOffsets.length - 1;
    throw new MdpError("invalid-model", `The model has ${states.stateCount} states, but choices for ${built}.`);
  }
  const { stateCount, state, stateName, indexOf, indexOfName } = states;
  const { stateOffsets, choiceOffsets, targets, probabilities, rewards, costs, timing, action, written } = stage;
  return Object.freeze({
    ...{ stateCount, state, stateName, indexOf, indexOfName },
    ...{ stateOffsets, choiceOffsets, targets, probabilities, rewards, costs, timing, action, written },
    objective: checkObjective(parts.objective),
    time: timeOf(stage),
    ...(terminal && terminalRewards(states, terminal)),
    labels: parts.labels ?? new Map(),
    epochs: parts.epochs,
    warnings: parts.warnings ?? [],
  });
}

function timeOf({ timing }: Stage): Time {
  if (!timing) return "discrete";
  return timing.rates ? "continuous" : "semi-markov";
}

function terminalRewards(
  states: StateSpace,
  rewardOf: (state: number) => Numeric | undefined,
): Pick<Model, "terminalRewards" | "writtenTerminalRewards"> {
  const written = new Map<number, Numeric>();
  const rewards = new Float64Array(states.stateCount).map((_, state) => {
    const reward = rewardOf(state) ?? 0;
    if (typeof reward === "string") written.set(state, reward);
    return checkAmount(reward, "the terminal reward", (fault) => {
      throw new MdpError("invalid-model", `State ${quote(states.stateName(state))}: ${fault}.`);
    });
  });
  return { terminalRewards: rewards, writtenTerminalRewards: written };
}
