import { continuousTime } from "@mdpkit/continuous-time";
import {
  createRegistry,
  isMdpError,
  type Model,
  type ModelContext,
  type Problem,
  type ReductionPlugin,
  type Solution,
  type Solve,
  type SolveOptions,
} from "@mdpkit/core";

/** A context that takes continuous time even where its registry has only a discrete-time solver. */
export function timedContext(context: ModelContext): ModelContext {
  const solve = (model: Model, problem: Problem, options?: SolveOptions): Promise<Solution> =>
    context.solve(model, problem, options).catch((error: unknown) => {
      if (model.time === "discrete" || !isMdpError(error) || error.code !== "unsupported") throw error;
      return solveReduced(context, model, problem, options);
    });
  return { ...context, solve: solve as Solve };
}

async function solveReduced(
  context: ModelContext,
  model: Model,
  problem: Problem,
  options?: SolveOptions,
): Promise<Solution> {
  const work = { solver: "", iterations: 0 };
  const solve = async (discrete: Model, posed: Problem, own?: SolveOptions): Promise<Solution> => {
    const solution = await context.solve(discrete, posed, { ...options, startValues: undefined, ...own });
    work.solver ||= solution.solver;
    work.iterations += solution.iterations;
    return solution;
  };
  const reductions = continuousTime().map(
    (plugin): ReductionPlugin => ({
      ...plugin,
      reduce: (task) => plugin.reduce(task, { ...context, solve: solve as Solve }),
    }),
  );
  const settings = { ...context.options, ...options, solver: undefined };
  return Object.assign(await createRegistry(reductions).solve(model, problem, settings), work);
}
