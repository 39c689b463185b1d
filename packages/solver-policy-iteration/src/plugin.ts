import {
  commonActionCount,
  optimiseGain,
  runDiscounted,
  solveInFractions,
  whyGainMayVary,
  whyNeitherPositiveNorNegative,
  withVariants,
} from "@mdpkit/bellman";
import { chainStructureOf } from "@mdpkit/chains";
import type { Criterion, SolverPlugin, Steps, Task } from "@mdpkit/core";
import { withKernel } from "@mdpkit/kernel";
import { iterateAverage } from "./average.js";
import { iterateDiscounted } from "./discounted.js";
import { trendOf } from "./improvement.js";
import { checkOptions, type PolicyIterationOptions } from "./options.js";
import { iterateTotal } from "./total.js";

/** Policy iteration, in the form that the options give. Its main forms are also variants. */
export function policyIteration(options: PolicyIterationOptions = {}): SolverPlugin {
  checkOptions(options);
  return withVariants(solverWith, options, {
    full: ["Policy iteration that solves each rule's equations in full (6.4)", { evaluation: "full" }],
    inexact: ["Policy iteration that solves them only as far as helps", { evaluation: "inexact" }],
    monotone: ["Policy iteration that searches monotone rules first (6.11, 8.11.2)", { monotone: true }],
    unichain: ["Policy iteration for unichain models (8.6)", { structure: "unichain" }],
    multichain: ["Policy iteration on the gain, then the bias (9.2)", { structure: "multichain" }],
    "weakly-communicating": [
      "Policy iteration that leads to the best class (9.5.1)",
      { structure: "weakly-communicating" },
    ],
  });
}

function solverWith(options: PolicyIterationOptions): SolverPlugin {
  const { evaluation, monotone, structure } = options;
  return {
    kind: "solver",
    name: "policy-iteration",
    description: "Policy iteration (6.4, 7.2.5, 7.3.4, 8.6, 9.2)",
    criteria: criteriaOf(options),
    features: evaluation === "inexact" || monotone || structure ? [] : ["exact"],
    suitability: () => 60,
    declines: (task) => whyNot(task, options),
    solve: (task) => solve(task, options),
  };
}

/** The criteria under which the options that are set have a meaning. */
function criteriaOf({ evaluation, extrapolate, monotone, structure }: PolicyIterationOptions): Criterion[] {
  const criteria: Criterion[] = [];
  if (evaluation || extrapolate === false) criteria.push("discounted");
  if (structure) criteria.push("average");
  if (criteria.length > 0) return criteria;
  return monotone ? ["discounted", "average"] : ["discounted", "average", "total"];
}

function structureOf({ structure, monotone }: PolicyIterationOptions): PolicyIterationOptions["structure"] {
  return structure ?? (monotone ? "weakly-communicating" : undefined);
}

function whyNot({ model, criterion, exact }: Task, options: PolicyIterationOptions): string | undefined {
  if (exact) return undefined;
  if (options.monotone && commonActionCount(model) === undefined) return "the states do not all list the same actions";
  if (criterion === "total") return whyNeitherPositiveNorNegative(model);
  const structure = criterion === "average" && structureOf(options);
  if (structure === "weakly-communicating") return whyGainMayVary(model);
  if (structure === "unichain" && chainStructureOf(model) === "multichain") {
    return "the model is not unichain: some policy has more than one closed class";
  }
  return undefined;
}

function solve(task: Task, options: PolicyIterationOptions): Steps {
  const { model, criterion } = task;
  if (task.exact) return solveInFractions(task);
  if (criterion === "total") return withKernel(model, task, (kernel) => iterateTotal(task, kernel));
  const [trend, structure] = [trendOf(model, options), structureOf(options)];
  if (criterion === "discounted") return runDiscounted(task, (run) => iterateDiscounted(run, options, trend));
  if (!structure) return optimiseGain(task, { values: task.startValues });
  return withKernel(model, task, (kernel) => iterateAverage(task, kernel, structure, trend));
}
