import {
  type Criterion,
  type ModelContext,
  type ModelPlugin,
  mergeProblems,
  type ParameterDeclarations,
  type ParameterValues,
  type Problem,
  parameterError,
  poseProblem,
  toNumber,
} from "@mdpkit/core";
import { findCutOff, requireSize, type Solved } from "./cut-off.js";
import type { Queue } from "./queue.js";
import { type QueueDetails, report } from "./report.js";
import { timedContext } from "./timed-context.js";

/** What a queue's model needs to know of the problem. */
export interface Setting {
  /** 0 where there is none. */
  readonly discountRate: number;
  readonly isLongRun: boolean;
}

export interface QueuePlugin<D extends ParameterDeclarations, Rule> {
  readonly name: string;
  readonly description: string;
  readonly parameters: D;
  /** Where it has no form in discrete time. */
  readonly isAlwaysContinuous?: boolean;
  queue(parameters: ParameterValues<D>, setting: Setting): Queue<Rule>;
}

const USUAL: Problem = { criterion: "average" };
const CONTINUOUS_CRITERIA: readonly Criterion[] = ["average", "discounted"];
const DISCRETE_CRITERIA: readonly Criterion[] = ["average", "discounted", "finite-horizon"];

/** What the four models share: posing the problem, choosing the room, solving and reporting. */
export function queuePlugin<D extends ParameterDeclarations, Rule extends object>(
  plugin: QueuePlugin<D, Rule>,
): ModelPlugin<D, QueueDetails<Rule>> {
  const { name, description, parameters, isAlwaysContinuous } = plugin;

  function pose(values: ParameterValues<D>, given: Partial<Problem>): [Queue<Rule>, Problem] {
    const problem = mergeProblems(USUAL, given);
    const rate = toNumber(problem.discountRate);
    const setting = {
      discountRate: rate > 0 && rate < Infinity ? rate : 0,
      isLongRun: problem.criterion === "average",
    };
    const queue = plugin.queue(values, setting);
    if (problem.criterion === "finite-horizon" && !queue.isDiscrete && !isAlwaysContinuous) {
      throw parameterError("time", "must be discrete for a horizon, which counts periods");
    }
    const criteria = queue.isDiscrete ? DISCRETE_CRITERIA : CONTINUOUS_CRITERIA;
    return [queue, poseProblem({ name, criteria }, { ...USUAL, initial: { [queue.start]: 1 } }, given)];
  }

  return {
    kind: "model",
    ...{ name, description, parameters },
    usualProblem: USUAL,
    criteria: isAlwaysContinuous ? CONTINUOUS_CRITERIA : DISCRETE_CRITERIA,
    build: async (values, context) => {
      const [queue, problem] = pose(values, context.problem);
      if (queue.capacity === undefined)
        return { model: (await search(queue, problem, timedContext(context))).solution.model, problem };
      requireSize(queue, queue.capacity);
      return { model: queue.model(queue.capacity), problem };
    },
    run: async (values, context) => {
      const [queue, problem] = pose(values, context.problem);
      return report(queue, await solveQueue(queue, problem, timedContext(context)));
    },
  };
}

/** A given policy is a table of states, so the cut-off is chosen without it. Its solver may not be one that optimises. */
function search(queue: Queue<unknown>, { policy, ...problem }: Problem, context: ModelContext): Promise<Solved> {
  if (policy === undefined) return findCutOff(queue, problem, context);
  const solve: ModelContext["solve"] = (model, posed) => context.solve(model, posed, { solver: undefined });
  return findCutOff(queue, problem, { ...context, solve });
}

async function solveQueue(queue: Queue<unknown>, problem: Problem, context: ModelContext): Promise<Solved> {
  const { capacity } = queue;
  if (capacity !== undefined) {
    requireSize(queue, capacity);
    return { room: capacity, solution: await context.solve(queue.model(capacity), problem) };
  }
  const found = await search(queue, problem, context);
  if (problem.policy === undefined) return found;
  return { ...found, solution: await context.solve(found.solution.model, problem) };
}
