import {
  type Answer,
  type Context,
  type Model,
  nameRule,
  type Problem,
  type Rule,
  type SolveOptions,
  type Task,
} from "@mdpkit/core";
import { discreteModel } from "./discrete-model.js";
import type { Reduction } from "./reductions/reduction.js";
import { toDiscreteRule } from "./rules.js";

/** What the discrete model's solver said, in the signs of the maximising model. */
export interface DiscreteAnswer extends Answer {
  /** The values, or the gain. */
  readonly figures: Float64Array;
  readonly converged: boolean;
}

/** A timed task in discrete time, ready to be solved. */
export interface DiscreteTask {
  readonly task: Task;
  readonly reduction: Reduction;
  /** It maximises. */
  readonly model: Model;
  solve(options?: SolveOptions): Promise<DiscreteAnswer>;
  /** With other rewards and no constraints. `rule`, by default the task's own if it has one, is evaluated. */
  solveWith(rewards: Float64Array, rule?: Rule): Promise<DiscreteAnswer>;
}

export function discreteTask(task: Task, reduction: Reduction, context: Context): DiscreteTask {
  const model = discreteModel(task.model, reduction.recipe);
  const given = task.policy && toDiscreteRule(task.policy.ruleAt(1), model, reduction);
  const { initial, constraints, until, reach } = task.problem;
  const problem: Problem = { ...reduction.problem, until, reach, policy: given && nameRule(model, model, given) };
  // The model goes back as the user's own kind, since messages and goals turn on whether it minimises.
  const sign = task.objective === "min" ? -1 : 1;
  const signed = (figures: Float64Array): Float64Array => (sign > 0 ? figures : figures.map((figure) => 0 - figure));

  async function run(posedModel: Model, posed: Problem, options: SolveOptions): Promise<DiscreteAnswer> {
    const own = { ...posedModel, rewards: signed(posedModel.rewards), objective: task.objective };
    const startValues = options.startValues && signed(Float64Array.from(options.startValues));
    const solution = await context.solve(own, posed, { ...options, startValues });
    const { rule, errorBound, roundingFloor, converged, frequencies, statistics, warnings, objective } = solution;
    return {
      ...{ rule, errorBound, roundingFloor, converged, frequencies, statistics, warnings },
      figures: signed((posed.criterion === "average" ? solution.gain : solution.values) as Float64Array),
      bias: solution.bias && signed(solution.bias),
      objective: objective === undefined ? undefined : sign * objective + 0,
      constraints: solution.constraints?.map((result) => ({ ...result, shadowPrice: sign * result.shadowPrice + 0 })),
    };
  }

  const start = task.startValues && new Float64Array(model.stateCount);
  start?.set((task.startValues as Float64Array).map((value) => value / (reduction.clock?.step ?? 1)));
  return {
    task,
    reduction,
    model,
    solve: (options) => run(model, { ...problem, initial, constraints }, { startValues: start, ...options }),
    solveWith: (rewards, rule) => {
      const policy = rule ? nameRule(model, model, rule) : problem.policy;
      return run(
        { ...model, rewards },
        { ...problem, policy },
        { onProgress: undefined, ...(rule && { solver: undefined }) },
      );
    },
  };
}
