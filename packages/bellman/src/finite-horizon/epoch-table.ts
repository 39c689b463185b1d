import { type Answer, type EpochAnswer, type SparseRows, stageAt, type Task } from "@mdpkit/core";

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
    const optimalChoices = (state: number): number[] => {
      stage ??= stageAt(model, epoch);
      const found = [];
      for (let choice = stage.stateOffsets[state]; choice < stage.stateOffsets[state + 1]; choice++) {
        if (mostWorth(stage, choice, later, discount) >= this.values[start + state] - 2 * errorBound)
          found.push(choice);
      }
      return found;
    };
    return { rule: { choices: this.choices.slice(start, end) }, values, optimalChoices };
  }
}

/** r + λPv for one choice, plus all that rounding may have taken from it. */
function mostWorth(rows: SparseRows, choice: number, values: Float64Array, discount: number): number {
  const { choiceOffsets, targets, probabilities, rewards } = rows;
  let [sum, size, total] = [0, 0, 0];
  for (let t = choiceOffsets[choice]; t < choiceOffsets[choice + 1]; t++) {
    sum += probabilities[t] * values[targets[t]];
    size += probabilities[t] * Math.abs(values[targets[t]]);
    total += probabilities[t];
  }
  const operations = choiceOffsets[choice + 1] - choiceOffsets[choice] + 4;
  const rounding = Number.EPSILON * (operations * size + 2 * Math.abs(rewards[choice]));
  return rewards[choice] + (discount * sum) / total + rounding;
}
