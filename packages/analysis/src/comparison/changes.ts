import {
  actionName,
  breathe,
  choicesTaken,
  isGainCriterion,
  type Rule,
  type Solution,
  type Stage,
  stageAt,
  type Task,
} from "@mdpkit/core";
import type { PolicyChange, ReportedAction } from "./types.js";

/** How much worse one figure to be maximised is than another. Equal infinities are as good as each other. */
export function shortfall(best: number, attained: number): number {
  return best === attained ? 0 : best - attained;
}

export function reportedAction(stage: Stage, rule: Rule, state: number): ReportedAction {
  const taken = choicesTaken(stage, rule, state);
  if (taken.length === 1) return actionName(stage, state, taken[0].choice);
  return Object.fromEntries(taken.map(({ choice, probability }) => [actionName(stage, state, choice), probability]));
}

/**
 * The decisions that cause the loss. Where one step of lookahead cannot tell, as when a policy dawdles for ever at no
 * cost a step, they are all those that differ from the optimal policy's in the `losing` states.
 */
export async function findChanges(
  task: Task,
  optimal: Solution,
  losing: readonly number[],
  tolerance: number,
  signal?: AbortSignal,
): Promise<PolicyChange[]> {
  const { model, horizon, policy } = task;
  const isLosing = new Set(losing);
  const worst = new Map<number, PolicyChange>();
  for (let epoch = 1; epoch <= (horizon < Infinity ? horizon : 1); epoch++) {
    await breathe(signal);
    const stage = stageAt(model, epoch);
    const [present, best] = [policy?.ruleAt(epoch) as Rule, optimal.epochs?.(epoch).rule ?? optimal.rule];
    const regretOf = lookahead(task, optimal, stage, epoch, tolerance);
    for (let state = 0; state < model.stateCount; state++) {
      if (!present.weights && !best.weights && present.choices[state] === best.choices[state]) continue;
      const [action, optimalAction] = [present, best].map((rule) => reportedAction(stage, rule, state));
      if (JSON.stringify(action) === JSON.stringify(optimalAction)) continue;
      const regret = regretOf?.(state, best, present);
      const isProved = regret !== undefined && regret > tolerance;
      if (isProved ? regret <= (worst.get(state)?.regret ?? 0) : !isLosing.has(state) || worst.has(state)) continue;
      worst.set(state, {
        state: model.stateName(state),
        ...(horizon < Infinity && { epoch }),
        action,
        optimalAction,
        ...(isProved && { regret }),
      });
    }
  }
  const all = [...worst.values()].sort((a, b) => shortfall(b.regret ?? 0, a.regret ?? 0));
  const proved = all.filter(({ regret }) => regret !== undefined);
  // Only discounting or a horizon makes every action without regret as good as the optimal one.
  return proved.length > 0 && (horizon < Infinity || task.criterion === "discounted") ? proved : all;
}

type Regret = (state: number, best: Rule, present: Rule) => number;

function lookahead(task: Task, optimal: Solution, stage: Stage, epoch: number, tolerance: number): Regret | undefined {
  const { model, problem, horizon, discount } = task;
  if (model.time !== "discrete" || task.constraints.length > 0 || (problem.until ?? problem.reach) !== undefined)
    return;
  // The task's model maximises, and the solution has the user's signs.
  const sign = task.objective === "min" ? -1 : 1;
  const regret = (values: Float64Array | undefined, scale: number, earns: boolean): Regret => {
    const worth = (state: number, rule: Rule): number =>
      choicesTaken(stage, rule, state).reduce((sum, { choice, probability }) => {
        const ahead = values && scale !== 0 ? scale * expectation(stage, choice, values) : 0;
        return sum + probability * ((earns ? stage.rewards[choice] : 0) + ahead);
      }, 0);
    return (state, best, present) => shortfall(worth(state, best), worth(state, present));
  };
  if (epoch === horizon) return regret(model.terminalRewards, discount, true);
  if (horizon < Infinity) return optimal.epochs && regret(optimal.epochs(epoch + 1).values, sign * discount, true);
  if (!isGainCriterion(task.criterion)) return regret(optimal.values, sign * discount, true);
  const [ofGain, ofBias] = [regret(optimal.gain, sign, false), regret(optimal.bias, sign, true)];
  // Gain that is given up once is missed in every period after.
  return (...decision) => (ofGain(...decision) > tolerance ? Infinity : ofBias(...decision));
}

function expectation({ choiceOffsets, targets, probabilities }: Stage, choice: number, values: Float64Array): number {
  let sum = 0;
  for (let t = choiceOffsets[choice]; t < choiceOffsets[choice + 1]; t++) {
    if (probabilities[t] > 0) sum += probabilities[t] * values[targets[t]];
  }
  return sum;
}
