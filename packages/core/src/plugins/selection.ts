import { MdpError } from "../errors.js";
import type { Task } from "../problem/types.js";
import type { Feature, Method, ReductionPlugin, SolverPlugin } from "./solver.js";

/** For each feature: whether a task has it, what a plugin without it says, and which package has it. */
const FEATURES: readonly [Feature, (task: Task) => boolean, string, string | undefined][] = [
  ["semi-markov", (task) => task.model.time === "semi-markov", "it takes no semi-Markov model", "continuous-time"],
  ["continuous", (task) => task.model.time === "continuous", "it takes no continuous-time model", "continuous-time"],
  ["goal", ({ problem }) => (problem.until ?? problem.reach) !== undefined, "it takes no goal", "goals"],
  ["policy", (task) => task.policy !== undefined, "it does not evaluate a given policy", "solver-evaluation"],
  ["constraints", (task) => task.constraints.length > 0, "it takes no constraints", "solver-linear-programming"],
  ["exact", (task) => task.exact, "it does not solve in exact arithmetic", undefined],
  ["epochs", (task) => task.model.epochs !== undefined, "it takes no model that varies by epoch", undefined],
];

const PACKAGE_OF_CRITERION: Record<Task["criterion"], string> = {
  "finite-horizon": "solver-backward-induction",
  discounted: "solver-policy-iteration",
  total: "solver-adaptive",
  average: "solver-policy-iteration",
  bias: "solver-sensitive-discount",
  "n-discount": "solver-sensitive-discount",
  blackwell: "solver-sensitive-discount",
};

/** Why a solver or a reduction cannot take a task, as a clause; nothing if it can. */
export function refusalOf(method: Method, task: Task): string | undefined {
  return declaredRefusal(method, task) ?? method.declines?.(task);
}

function declaredRefusal(method: Method, task: Task): string | undefined {
  if (!method.criteria.includes(task.criterion)) return `it does not take the ${task.criterion} criterion`;
  return FEATURES.find(([feature, isUsed]) => isUsed(task) && !method.features?.includes(feature))?.[2];
}

/** The best suited solver that takes the task or, failing that, reduction. Of equals, the one listed first. */
export function choosePlugin(
  task: Task,
  solvers: readonly SolverPlugin[],
  reductions: readonly ReductionPlugin[],
  registered: readonly Method[],
): SolverPlugin | ReductionPlugin {
  const reasons = new Map<Method, string | undefined>();
  for (const group of [solvers, reductions]) {
    for (const plugin of group) reasons.set(plugin, declaredRefusal(plugin, task));
    const ranked = group
      .filter((plugin) => reasons.get(plugin) === undefined)
      .map((plugin) => ({ plugin, suitability: plugin.suitability(task) }))
      .sort((a, b) => b.suitability - a.suitability);
    // `declines` may study the model's structure, so it is asked only as far down the ranking as needed.
    for (const { plugin } of ranked) {
      reasons.set(plugin, plugin.declines?.(task));
      if (reasons.get(plugin) === undefined) return plugin;
    }
  }
  const install = installAdvice(task, [...registered, ...reductions]);
  if (solvers === registered) {
    const lines = [...reasons].map(([plugin, reason]) => `\n  ${plugin.name}: ${reason}`).join("");
    throw new MdpError("unsupported", `No plugin takes this ${task.criterion} problem.${install}${lines}`);
  }
  const [named] = solvers;
  const others = registered.filter((other) => refusalOf(other, task) === undefined).map(({ name }) => name);
  const advice = others.length > 0 ? ` Use ${others.join(" or ")}, or name no solver.` : install;
  throw new MdpError("unsupported", `The solver ${named.name} declines: ${reasons.get(named)}.${advice}`);
}

function installAdvice(task: Task, installed: readonly Method[]): string {
  const [feature, , , folder] = FEATURES.find(([, isUsed, , folder]) => folder && isUsed(task)) ?? [];
  const isServed = installed.some(({ features, criteria }) =>
    feature ? features?.includes(feature) : criteria.includes(task.criterion) && !features?.includes("policy"),
  );
  if (isServed) return "";
  return ` Install @mdpkit/${folder ?? PACKAGE_OF_CRITERION[task.criterion]}, and add its plugin to the registry.`;
}
