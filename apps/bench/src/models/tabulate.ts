import type { SparseRows } from "@mdpkit/core";

/** Takes the choices of a state: each one's outcomes, and then its reward. */
export interface Table {
  addOutcome(target: number, probability: number): void;
  endChoice(reward: number): void;
}

/** A model as a rule. Its states are described once each, in order. */
export interface Dynamics {
  readonly stateCount: number;
  describe(state: number, table: Table): void;
}

function doubled<T extends Uint32Array | Float64Array>(full: T): T {
  const larger = new (full.constructor as new (length: number) => T)(2 * full.length);
  larger.set(full);
  return larger;
}

/** Compressed rows, each with its targets distinct and rising. */
export function tabulate({ stateCount, describe }: Dynamics): SparseRows {
  const stateOffsets = new Uint32Array(stateCount + 1);
  const choiceOffsets = [0];
  const rewards: number[] = [];
  let targets = new Uint32Array(1024);
  let probabilities = new Float64Array(1024);
  let end = 0;
  const table: Table = {
    addOutcome(target, probability) {
      if (!(probability > 0)) return;
      const first = choiceOffsets[rewards.length];
      let place = end;
      while (place > first && targets[place - 1] > target) place--;
      if (place > first && targets[place - 1] === target) {
        probabilities[place - 1] += probability;
        return;
      }
      if (end === targets.length) [targets, probabilities] = [doubled(targets), doubled(probabilities)];
      for (let t = end++; t > place; t--) {
        targets[t] = targets[t - 1];
        probabilities[t] = probabilities[t - 1];
      }
      targets[place] = target;
      probabilities[place] = probability;
    },
    endChoice(reward) {
      rewards.push(reward);
      choiceOffsets.push(end);
    },
  };
  for (let state = 0; state < stateCount; state++) {
    describe(state, table);
    stateOffsets[state + 1] = rewards.length;
  }
  return {
    stateOffsets,
    choiceOffsets: new Uint32Array(choiceOffsets),
    targets: targets.subarray(0, end),
    probabilities: probabilities.subarray(0, end),
    rewards: new Float64Array(rewards),
  };
}

/** The same model with its last state first. */
export function reverse({ stateOffsets, choiceOffsets, targets, probabilities, rewards }: SparseRows): SparseRows {
  const last = stateOffsets.length - 2;
  return tabulate({
    stateCount: last + 1,
    describe(state, table) {
      for (let choice = stateOffsets[last - state]; choice < stateOffsets[last - state + 1]; choice++) {
        for (let t = choiceOffsets[choice + 1] - 1; t >= choiceOffsets[choice]; t--) {
          table.addOutcome(last - targets[t], probabilities[t]);
        }
        table.endChoice(rewards[choice]);
      }
    },
  });
}
