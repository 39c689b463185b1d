import { createModel, listedStates, type Model, type Stage } from "@mdpkit/core";

/** Hiring the best candidate so far is choice 0 at every epoch. */
export const HIRE_BEST = 0;

/**
 * The state says whether the present candidate is the best so far (3.4.3). An epoch's stage is made on demand and
 * shares all but its figures, since there may be millions.
 */
export function secretaryModel(candidates: number): Model<string, string> {
  const stateOffsets = Uint32Array.of(0, 2, 4, 5);
  const choiceOffsets = Uint32Array.of(0, 1, 3, 4, 6, 7);
  const targets = Uint32Array.of(2, 0, 1, 2, 0, 1, 2);
  const actions = ["stop", "continue", "stop", "continue", null];
  const action = (_state: number, choice: number): string | null => actions[choice];
  const costs = new Map<string, Float64Array>();

  const at = (epoch: number): Stage<string> => {
    // A lone candidate has no successor who could be best.
    const leads = epoch < candidates ? 1 : 0;
    const [probabilities, rewards] = [new Float64Array(7), new Float64Array(5)];
    probabilities[0] = probabilities[3] = probabilities[6] = 1;
    probabilities[1] = probabilities[4] = leads / (epoch + 1);
    probabilities[2] = probabilities[5] = (epoch + 1 - leads) / (epoch + 1);
    rewards[HIRE_BEST] = epoch / candidates;
    const written: Stage["written"] = (choice) => ({
      reward: choice === HIRE_BEST ? `${epoch}/${candidates}` : 0,
      outcomes:
        actions[choice] === "continue"
          ? [leads, epoch + 1 - leads].map((share, target) => ({
              target,
              probability: `${share}/${epoch + 1}`,
              reward: 0,
            }))
          : [{ target: 2, probability: 1, reward: 0 }],
    });
    return { stateOffsets, choiceOffsets, targets, probabilities, rewards, costs, action, written };
  };
  const states = listedStates(["best", "other", "stopped"]);
  return createModel({ states, stage: at(1), epochs: { at }, terminal: (state) => (state === 0 ? 1 : 0) });
}
