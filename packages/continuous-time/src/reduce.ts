import { type Answer, type Context, choicesTaken, type Task, targetError } from "@mdpkit/core";
import { perturbationOf } from "./bounds/perturbation.js";
import { gainBracket } from "./bounds/residuals.js";
import { roundingShift } from "./bounds/rounding.js";
import { meanChange } from "./discrete-model.js";
import { type DiscreteAnswer, type DiscreteTask, discreteTask } from "./discrete-task.js";
import { reduceAverage } from "./reductions/average.js";
import { reduceDiscounted } from "./reductions/discounted.js";
import type { Reduction } from "./reductions/reduction.js";
import { reduceTotal } from "./reductions/total.js";
import { toTimedRule } from "./rules.js";

const CANCELLING =
  "Rewards and costs cancel round a cycle that can go on for ever, so the total turns on rounding and on when " +
  "it is counted. Nothing is proved of it; the average criterion gives the gain and the bias.";

/** Solves a semi-Markov or continuous-time task in discrete time, and puts the answer in the original's units. */
export async function reduce(task: Task, context: Context): Promise<Answer> {
  const discrete = discreteTask(task, reductionOf(task), context);
  const answer = await solveWithRounding(discrete);
  const { model, policy } = task;
  const { clock } = discrete.reduction;
  const { errorBound, roundingFloor, objective, constraints, statistics, warnings } = answer;
  const figures = answer.figures.slice(0, model.stateCount);
  const frequencies = answer.frequencies?.slice(0, model.rewards.length);
  const common = {
    ...{ errorBound, roundingFloor, objective, constraints, statistics, warnings },
    rule: policy?.ruleAt(1) ?? toTimedRule(answer.rule, model, discrete.reduction),
  };
  if (!clock) return { ...common, values: figures, frequencies };
  const bias = await discreteBias(discrete, answer, clock);
  return {
    ...common,
    gain: figures,
    bias: bias.slice(0, model.stateCount).map((figure) => figure * clock.step),
    frequencies: frequencies?.map((shareOfTime, choice) => shareOfTime / clock.sojourns[choice]),
  };
}

function reductionOf({ criterion, model, discountRate }: Task): Reduction {
  if (criterion === "discounted") return reduceDiscounted(model, discountRate as number);
  return criterion === "average" ? reduceAverage(model) : reduceTotal(model);
}

/** The discrete answer, with a bound that holds for the timed model. */
async function solveWithRounding(discrete: DiscreteTask): Promise<DiscreteAnswer> {
  const { task } = discrete;
  const perturbation = perturbationOf(discrete);
  const bounded = async (answer: DiscreteAnswer): Promise<DiscreteAnswer & { rounding: number }> => {
    const hasBracket = task.criterion === "average" && task.constraints.length === 0;
    const bracket = hasBracket ? gainBracket(discrete, answer, perturbation) : Infinity;
    if (bracket <= targetError(task)) return { ...answer, errorBound: bracket, rounding: 0 };
    if (answer.errorBound === Infinity) return { ...answer, errorBound: bracket, rounding: 0 };
    // Twice: the optimum may move one way, and the policy's own figure the other.
    const rounding = 2 * (await roundingShift(discrete, answer, perturbation));
    const cancels = rounding === Infinity && task.criterion === "total";
    return {
      ...answer,
      rounding,
      errorBound: Math.min(bracket, answer.errorBound + rounding),
      roundingFloor: (answer.roundingFloor ?? 0) + rounding,
      warnings: cancels ? [...(answer.warnings ?? []), CANCELLING] : answer.warnings,
    };
  };
  const first = await bounded(await discrete.solve());
  const target = targetError(task, first.roundingFloor);
  if (first.errorBound <= target || !first.converged || first.rounding >= target) return first;
  // The solver stopped so near the target that it left no room for the rounding.
  const startValues = (first.bias ?? first.figures).map((value) => (Number.isFinite(value) ? value : 0));
  const second = await bounded(await discrete.solve({ epsilon: (target - first.rounding) / 2, startValues }));
  return second.errorBound < first.errorBound ? second : first;
}

/**
 * Where a rule mixes actions that lead to different gains, each one's sojourn must be charged at the gain that it leads
 * to, and the discrete model charges the mixture's. Only transient states can do so, so the gain stays as it is.
 */
async function discreteBias(
  { model, solveWith, task }: DiscreteTask,
  { rule, figures, bias, errorBound }: DiscreteAnswer,
  { step, sojourns }: NonNullable<Reduction["clock"]>,
): Promise<Float64Array> {
  if (!rule.weights) return bias as Float64Array;
  const rewards = model.rewards.slice();
  let differs = false;
  for (let state = 0; state < task.model.stateCount; state++) {
    const taken = choicesTaken(model, rule, state);
    for (const { choice } of taken.length > 1 ? taken : []) {
      const change = (meanChange(model, state, choice, figures) * sojourns[choice]) / step;
      if (Math.abs(change) <= 2 * errorBound) continue;
      rewards[choice] -= change;
      differs = true;
    }
  }
  return (differs ? (await solveWith(rewards, rule)).bias : bias) as Float64Array;
}
