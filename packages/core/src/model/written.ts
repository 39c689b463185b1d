import type { Numeric } from "../numbers.js";
import type { Stage, WrittenChoice } from "./types.js";

/** Far more outcomes than exact arithmetic can solve. */
const MOST_OUTCOMES = 250_000;

/** A choice as it was written where that is known, and otherwise as it is stored. */
export function writtenChoice(stage: Stage, choice: number): WrittenChoice {
  if (stage.written) return stage.written(choice);
  const outcomes = [];
  for (let t = stage.choiceOffsets[choice]; t < stage.choiceOffsets[choice + 1]; t++) {
    const probability = stage.probabilities[t];
    if (probability > 0) outcomes.push({ target: stage.targets[t], probability, reward: 0 });
  }
  return { reward: stage.rewards[choice], outcomes };
}

/** Keeps what was written, until the model proves too large for that to be of use. */
export class Transcript {
  /** For each choice its reward, and then each outcome's target, probability and reward. */
  private entries: Numeric[] | undefined = [];
  private starts: number[] = [];

  beginChoice(reward: Numeric): void {
    if (this.entries) this.starts.push(this.entries.push(reward) - 1);
  }

  addOutcome(target: number, probability: Numeric, reward: Numeric): void {
    if (this.entries && this.entries.push(target, probability, reward) > 3 * MOST_OUTCOMES + this.starts.length) {
      [this.entries, this.starts] = [undefined, []];
    }
  }

  finish(): Stage["written"] {
    const { entries, starts } = this;
    if (!entries) return undefined;
    return (choice) => {
      const outcomes = [];
      for (let i = starts[choice] + 1; i < (starts[choice + 1] ?? entries.length); i += 3) {
        outcomes.push({ target: entries[i] as number, probability: entries[i + 1], reward: entries[i + 2] });
      }
      return { reward: entries[starts[choice]], outcomes };
    };
  }
}
