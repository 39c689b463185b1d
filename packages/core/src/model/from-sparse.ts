import { MdpError } from "../errors.js";
import { limits, requireAtMost } from "../limits.js";
import { quote } from "../text.js";
import { figures, indices, kindOf, lengthOf, type Numbers } from "./arrays.js";
import { checkAmount, checkNonNegative, SILENT_MISS, wrongSum } from "./checks.js";
import { createModel } from "./create-model.js";
import { StageBuilder } from "./stage-builder.js";
import { numberedStates } from "./states.js";
import type { Model, Objective, SparseRows, Stage } from "./types.js";

const SINGLE_PRECISION_MISS = 1e-6;

export type SparseInput = { readonly [Name in keyof SparseRows]: Numbers } & {
  readonly objective?: Objective;
  /** Further measures, each with a figure for every choice. */
  readonly costs?: Readonly<Record<string, Numbers>>;
  /** For each state: its reward at the end of a finite horizon. */
  readonly terminal?: Numbers;
};

/**
 * A model on compressed rows. Its states are 0, 1, …, and so are the actions of each state. Indices of 32 bits and
 * figures of 64 are kept, not copied, so do not change them while the model is in use.
 */
export function fromSparse(input: SparseInput): Model<number, number> {
  const states = numberedStates(Math.max(0, lengthOf(input?.stateOffsets, "stateOffsets") - 1));
  const choiceCount = Math.max(0, lengthOf(input.choiceOffsets, "choiceOffsets") - 1);
  requireAtMost(choiceCount, limits.choices, "choices");
  requireAtMost(lengthOf(input.targets, "targets"), limits.transitions, "transitions");
  // Layouts are cached by the identity of the arrays. A view of its own keeps this model from being taken for an
  // earlier one whose arrays the caller has since refilled.
  const stateOffsets = indices(input.stateOffsets, "stateOffsets").subarray();
  const choiceOffsets = indices(input.choiceOffsets, "choiceOffsets");
  const targets = indices(input.targets, "targets");
  const hasTerminalState = checkOffsets(stateOffsets, "stateOffsets", choiceCount, "choices");
  checkOffsets(choiceOffsets, "choiceOffsets", targets.length, "targets");
  const stage: Stage<number> = {
    stateOffsets,
    choiceOffsets,
    targets,
    probabilities: figures(input.probabilities, "probabilities", targets.length),
    rewards: figures(input.rewards, "rewards", choiceCount),
    costs: new Map(
      Object.entries(input.costs ?? {}).map(([name, costs]) => [name, figures(costs, quote(name), choiceCount)]),
    ),
    action: (state, choice) => choice - stateOffsets[state],
  };
  if (kindOf(input.probabilities) === "Float32Array") rescaleSinglePrecision(stage);
  checkRows(stage);
  const terminal = input.terminal && figures(input.terminal, "terminal", states.stateCount);
  return createModel({
    states,
    stage: hasTerminalState ? withSelfLoops(stage) : stage,
    objective: input.objective,
    terminal: terminal && ((state) => terminal[state]),
  });
}

function refuse(fault: string): never {
  throw new MdpError("invalid-model", `${fault}.`);
}

/** Single precision cannot sum to 1 as closely as is asked of doubles. The rows here are our own copy. */
function rescaleSinglePrecision({ choiceOffsets, probabilities }: SparseRows): void {
  for (let choice = 0; choice + 1 < choiceOffsets.length; choice++) {
    const [from, to] = [choiceOffsets[choice], choiceOffsets[choice + 1]];
    let sum = 0;
    for (let t = from; t < to; t++) sum += probabilities[t];
    if (Math.abs(sum - 1) <= SINGLE_PRECISION_MISS) for (let t = from; t < to; t++) probabilities[t] /= sum;
  }
}

/** Returns whether some range is empty. */
function checkOffsets(offsets: Uint32Array, name: string, end: number, what: string): boolean {
  if (offsets[0] !== 0 || offsets[offsets.length - 1] !== end) {
    refuse(`${name} must start at 0 and end at the number of ${what}, ${end}`);
  }
  let hasEmpty = false;
  for (let i = 1; i < offsets.length; i++) {
    if (offsets[i] > offsets[i - 1]) continue;
    if (offsets[i] < offsets[i - 1]) refuse(`${name}[${i}] is below the entry before it. Offsets must not fall`);
    hasEmpty = true;
  }
  return hasEmpty;
}

function checkRows(stage: Stage): void {
  const choice = firstBadRow(stage);
  if (choice >= 0) explainRow(stage, choice);
  for (const amounts of [stage.rewards, ...stage.costs.values()]) {
    const bad = firstBadAmount(amounts);
    if (bad >= 0) checkAmount(amounts[bad], amounts === stage.rewards ? "the reward" : "a cost", refuseAt(stage, bad));
  }
}

/** The loops that run over everything only look for a fault, which keeps them fast. */
function firstBadRow({ stateOffsets, choiceOffsets, targets, probabilities }: SparseRows): number {
  const stateCount = stateOffsets.length - 1;
  for (let choice = 0, t = 0; choice < choiceOffsets.length - 1; choice++) {
    let sum = 0;
    for (const end = choiceOffsets[choice + 1]; t < end; t++) {
      if (probabilities[t] < 0 || targets[t] >= stateCount) return choice;
      sum += probabilities[t];
    }
    if (!(Math.abs(sum - 1) <= SILENT_MISS)) return choice;
  }
  return -1;
}

function firstBadAmount(amounts: Float64Array): number {
  const { magnitude } = limits;
  for (let i = 0; i < amounts.length; i++) if (!(Math.abs(amounts[i]) <= magnitude)) return i;
  return -1;
}

function explainRow(rows: SparseRows, choice: number): never {
  const refuseRow = refuseAt(rows, choice);
  const lastState = rows.stateOffsets.length - 2;
  let sum = 0;
  for (let t = rows.choiceOffsets[choice]; t < rows.choiceOffsets[choice + 1]; t++) {
    const target = rows.targets[t];
    if (target > lastState) refuseRow(`targets[${t}] is ${target}. It must be a state, from 0 to ${lastState}`);
    sum += checkNonNegative(rows.probabilities[t], `probabilities[${t}]`, refuseRow);
  }
  return refuseRow(wrongSum(sum));
}

function refuseAt({ stateOffsets }: SparseRows, choice: number): (fault: string) => never {
  const state = stateOffsets.findIndex((offset) => offset > choice) - 1;
  return (fault) => refuse(`State ${state}, action ${choice - stateOffsets[state]}: ${fault}`);
}

/** Terminal states need a row each, which the given arrays have no room for. */
function withSelfLoops({ stateOffsets, choiceOffsets, targets, probabilities, rewards, costs }: Stage): Stage<number> {
  const builder = new StageBuilder<number>({ stateName: String });
  for (let state = 0; state + 1 < stateOffsets.length; state++) {
    for (let choice = stateOffsets[state]; choice < stateOffsets[state + 1]; choice++) {
      const lumps = Object.fromEntries([...costs].map(([name, amounts]) => [name, amounts[choice]]));
      builder.beginChoice(choice - stateOffsets[state], { reward: rewards[choice], costs: lumps });
      for (let t = choiceOffsets[choice]; t < choiceOffsets[choice + 1]; t++) {
        builder.addOutcome(targets[t], probabilities[t]);
      }
      builder.endChoice();
    }
    builder.endState();
  }
  return builder.finish();
}
