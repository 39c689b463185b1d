import { costNames, createTask, isGainCriterion, MdpError, type Model, type Problem, withReward } from "@mdpkit/core";
import { createController } from "./controller.js";
import { estimate, studentFactor } from "./estimate.js";
import { largestDiscount, largestSum, measuresOf } from "./measures.js";
import { seededRandom } from "./random.js";
import { Simulator } from "./runs.js";
import { checkSettings } from "./settings.js";
import type { PathStep, SimulatedPolicy, Simulation, SimulationOptions } from "./types.js";
import { caveats, summarise } from "./words.js";

/**
 * Estimates what a policy earns from independent runs, which start from `problem.initial` or else from the first
 * state. `policy` takes the place of any that the problem has. One seed always gives one result.
 */
export async function simulate<S, A>(
  given: Model<S, A>,
  problem: Problem,
  policy: SimulatedPolicy<NoInfer<S>, NoInfer<A>>,
  options: SimulationOptions = {},
): Promise<Simulation<S, A>> {
  const warnings = new Set<string>();
  const warn = (warning: string): boolean => warnings.size < 3 && !!warnings.add(warning);
  const task = createTask(given, { ...problem, policy: undefined }, {}, warn);
  const { criterion } = task;
  if (isGainCriterion(criterion) && (problem.reach ?? problem.until) !== undefined) {
    throw new MdpError("unsupported", `A goal ends the run, so the ${criterion} criterion does not apply. Use total.`);
  }
  const model: Model = problem.reward === undefined ? given : withReward(given, problem.reward);
  const discount = largestDiscount(model, task);
  const settings = checkSettings(task, discount, options);
  const random = seededRandom(settings.seed);
  const controller = createController(model, policy as SimulatedPolicy, task.horizon, random, warn);
  const runs = await new Simulator(model, task, controller, settings, random).run(options.signal);

  const unfinished = runs.filter((run) => !run.isOver);
  const weightLeft = unfinished.reduce((sum, run) => sum + run.weight, 0) / runs.length;
  const factor = await studentFactor(settings.confidence, runs.length);
  const [result, ...costs] = measuresOf(model).map((measure, m) => {
    const largest = criterion === "discounted" ? largestSum(measure, discount, task.discountRate) : Infinity;
    const stillOpen = m === 0 && problem.reach !== undefined ? 1 : largest;
    const results = runs.map((run) => run.results[m]);
    return estimate(results, factor, weightLeft && weightLeft * stillOpen);
  });
  return {
    summary: summarise(model, task, settings, result),
    criterion,
    ...result,
    confidence: settings.confidence,
    runs: settings.runs,
    steps: settings.steps,
    seed: settings.seed,
    unfinished: unfinished.length,
    costs: Object.fromEntries(costNames(model).map((name, m) => [name, costs[m]])),
    path: runs[0].steps as PathStep<S, A>[],
    warnings: [...model.warnings, ...warnings, ...caveats(task, settings, result, unfinished.length)],
  };
}
