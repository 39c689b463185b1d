import { actionName, type Numeric, type Stage, toNumber } from "@mdpkit/core";

/** A choice as files hold it: one reward, and each next state once. */
export interface PlainChoice {
  readonly index: number;
  /** `null` in a terminal state. */
  readonly action: string | null;
  readonly reward: Numeric;
  /** Probabilities, or in continuous time rates, by next state. */
  readonly weights: ReadonlyMap<number, Numeric>;
}

/** The choices of a state, with their figures as they were written wherever that can be kept. */
export function plainChoices(stage: Stage, state: number): PlainChoice[] {
  const first = stage.stateOffsets[state];
  return Array.from({ length: stage.stateOffsets[state + 1] - first }, (_, k) => {
    const index = first + k;
    const written = stage.written?.(index);
    const asWritten = new Map(written?.outcomes.map(({ target, probability }) => [target, tidy(probability)]));
    const sum = [...asWritten.values()].reduce((total: number, share) => total + toNumber(share), 0);
    const isFaithful = asWritten.size === written?.outcomes.length && Math.abs(sum - 1) < 1e-9;
    const rewards = written ? [written.reward, written.outcomes[0]?.reward] : [];
    const isShared = written?.outcomes.every(({ reward }) => reward === rewards[1]);
    const reward = isShared
      ? rewards.find((part, i) => toNumber(rewards[1 - i]) === 0 && toNumber(part) === stage.rewards[index])
      : undefined;
    return {
      index,
      action: actionName(stage, state, index),
      reward: tidy(reward ?? stage.rewards[index]),
      weights: isFaithful ? asWritten : storedWeights(stage, index),
    };
  });
}

function storedWeights(stage: Stage, choice: number): Map<number, number> {
  const all = stage.timing?.rates ?? stage.probabilities;
  const weights = new Map<number, number>();
  for (let t = stage.choiceOffsets[choice]; t < stage.choiceOffsets[choice + 1]; t++) {
    if (all[t] > 0) weights.set(stage.targets[t], (weights.get(stage.targets[t]) ?? 0) + all[t]);
  }
  return weights;
}

/** Text is kept only in the forms that every format reads: a fraction of whole numbers, or a long decimal. */
export function tidy(value: Numeric): Numeric {
  const text = String(value).replace(/\s|^\+/g, "");
  return typeof value === "string" && /^-?(\d+\/[1-9]\d*|\d+\.\d{15,300})$/.test(text) ? text : toNumber(value);
}
