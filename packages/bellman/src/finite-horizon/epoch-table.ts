import { type Answer, type EpochAnswer, type SparseRows, stageAt, type Task } from "@mdpkit/core";
import { worthError, worthOf } from "./direct-sweep.js";

/** The values and rules of every epoch, end to end in two arrays. */
export class EpochTable {
  private readonly values: Float64Array;
  private readonly choices: Uint32Array;
  private readonly size: number;

  constructor(private readonly task: Task) {
    const { model, horizon, policy } = task;
    this.size = model.stateCount;
    this.values = new Float64Array((horizon + 1) * this.size);
    this.choices = new Uint32Array(policy ? 0 : horizon * this.size);
    if (model.terminalRewards) this.values.set(model.terminalRewards, horizon * this.size);
  }

  record(epoch: number, values: Float64Array, choices: Uint32Array): void {
    this.values.set(values, (epoch - 1) * this.size);
    if (!this.task.policy) this.choices.set(choices, (epoch - 1) * this.size);
  }

  answer(errorBound: number): Answer {
    const epochs = (epoch: number): EpochAnswer => this.at(epoch, errorBound);
    const { rule, values } = epochs(1);
    return { rule, values, epochs, errorBound, roundingFloor: errorBound };
  }

  /** Copies, so that a caller may change or transfer them. */
  private at(epoch: number, errorBound: number): EpochAnswer {
    const { model, policy, discount } = this.task;
    const [start, end] = [(epoch - 1) * this.size, epoch * this.size];
    const values = this.values.slice(start, end);
    if (policy) return { rule: policy.ruleAt(epoch), values };
    const later = this.values.subarray(end, end + this.size);
    let stage: SparseRows | undefined;
    let size: number | undefined;
    const optimalChoices = (state: number): number[] => {
      stage ??= stageAt(model, epoch);
      size ??= later.reduce((most, value) => Math.max(most, Math.abs(value)), 0);
      const found = [];
      for (let choice = stage.stateOffsets[state]; choice < stage.stateOffsets[state + 1]; choice++) {
        const worth = worthOf(stage, choice, later, discount);
        const length = stage.choiceOffsets[choice + 1] - stage.choiceOffsets[choice];
        const doubt = 2 * (errorBound + worthError(length, size, Math.abs(worth)));
        if (worth >= this.values[start + state] - doubt) found.push(choice);
      }
      return found;
    };
    return { rule: { choices: this.choices.slice(start, end) }, values, optimalChoices };
  }
}
