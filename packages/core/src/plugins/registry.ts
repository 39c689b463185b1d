import { MdpError } from "../errors.js";
import type { Model } from "../model/types.js";
import type { Problem, Task } from "../problem/types.js";
import { drive, throwIfAborted } from "../solving/driver.js";
import { createSolution, type Result } from "../solving/solution.js";
import { createTask } from "../solving/task.js";
import type { Solution, Solve, SolveOptions } from "../solving/types.js";
import { quote } from "../text.js";
import { checkParameters } from "./check-parameters.js";
import { checkPlugin, checkPlugins } from "./check-plugin.js";
import type { FormatPlugin } from "./format.js";
import { type BuiltModel, type ModelPlugin, modelContext, modelFunction, type Report } from "./model.js";
import { choosePlugin } from "./selection.js";
import type { ReductionPlugin, SolverPlugin } from "./solver.js";

export type Plugin = SolverPlugin | ReductionPlugin | ModelPlugin | FormatPlugin;
type PluginOfKind<K extends Plugin["kind"]> = Extract<Plugin, { kind: K }>;

type ModelCall<T> = (
  name: string,
  parameters?: Readonly<Record<string, unknown>>,
  problem?: Partial<Problem>,
  options?: SolveOptions,
) => Promise<T>;

/** Its functions need no `this`, so they can be taken apart. */
export interface Registry {
  readonly plugins: readonly Plugin[];
  readonly solve: Solve;
  /** Runs an application model, and reports in words and figures. */
  readonly runModel: ModelCall<Report>;
  /** An application model's Model and Problem, to export or to simulate. */
  readonly buildModel: ModelCall<BuiltModel>;
  readonly list: <K extends Plugin["kind"]>(kind: K) => readonly PluginOfKind<K>[];
  /** Finds a solver's variants too. An unknown name is an error that lists the known ones. */
  readonly get: <K extends Plugin["kind"]>(kind: K, name: string) => PluginOfKind<K>;
}

const DEEPEST_NESTING = 32;

/** Puts plugins to work together. The list may hold lists, as a package with several plugins gives them. */
export function createRegistry(given: readonly (Plugin | readonly Plugin[])[]): Registry {
  const plugins = [given].flat(2);
  checkPlugins(plugins);
  const list: Registry["list"] = (kind) => plugins.filter((plugin) => plugin.kind === kind) as never;
  const [solvers, reductions] = [list("solver"), list("reduction")];

  const get: Registry["get"] = (kind, name) => {
    const listed: readonly Plugin[] = list(kind);
    const all = listed.flatMap((plugin) => [plugin, ...(plugin.kind === "solver" ? (plugin.variants ?? []) : [])]);
    const found = all.find((plugin) => plugin.name === name);
    if (found) return found as never;
    const family = all.filter((plugin) => plugin.name.split(":")[0] === String(name).split(":")[0]);
    const names = (family.length > 0 ? family : listed).map((plugin) => plugin.name).join(", ");
    const advice = names ? `Use one of ${names}.` : `No ${kind} is registered.`;
    throw new MdpError("invalid-problem", `There is no ${kind} named ${quote(name)}. ${advice}`);
  };

  function solverOf({ solver }: SolveOptions): SolverPlugin | undefined {
    if (!solver) return undefined;
    if (typeof solver === "string") return get("solver", solver);
    checkPlugin(solver, "The solver");
    return solver;
  }

  async function solveAt(depth: number, model: Model, problem: Problem, options: SolveOptions): Promise<Solution> {
    if (depth > DEEPEST_NESTING) throw new Error("Plugins keep handing this problem back to the registry.");
    const warnings: string[] = [];
    const task = createTask(model, problem, options, (warning) => warnings.length < 3 && warnings.push(warning));
    const named = solverOf(options);
    throwIfAborted(options.signal);
    const plugin = choosePlugin(task, named ? [named] : solvers, reductions, solvers);
    const result = await (plugin.kind === "solver" ? runSolver : runReduction)(plugin as never, task, options, depth);
    return createSolution(model, problem, task, result, [...model.warnings, ...warnings]);
  }

  async function runSolver(plugin: SolverPlugin, task: Task, options: SolveOptions, depth: number): Promise<Result> {
    const { signal, threads } = options;
    const solve = (model: Model, problem: Problem, own?: SolveOptions): Promise<Solution> =>
      solveAt(depth + 1, model, problem, { signal, threads, ...own });
    const run = plugin.solve(task, { signal, solve: solve as Solve });
    return { solver: plugin.name, ...(await drive(plugin.name, run, options)) };
  }

  async function runReduction(
    plugin: ReductionPlugin,
    task: Task,
    options: SolveOptions,
    depth: number,
  ): Promise<Result> {
    let [solver, iterations] = ["", 0];
    const solve = async (model: Model, problem: Problem, own?: SolveOptions): Promise<Solution> => {
      const solution = await solveAt(depth + 1, model, problem, { ...options, startValues: undefined, ...own });
      solver ||= solution.solver;
      iterations += solution.iterations;
      return solution;
    };
    const answer = await plugin.reduce(task, { signal: options.signal, solve: solve as Solve });
    return { answer, solver: solver || plugin.name, iterations };
  }

  const solve = ((model, problem, options) => solveAt(0, model, problem, options ?? {})) as Solve;
  return {
    plugins,
    solve,
    list,
    get,
    runModel: (name, ...rest) => modelFunction(() => get("model", name))(solve, ...rest),
    buildModel: async (name, parameters, problem, options) => {
      const plugin = get("model", name);
      if (!plugin.build) throw new MdpError("unsupported", `The model ${name} answers without a table of states.`);
      return plugin.build(checkParameters(plugin.parameters, parameters), modelContext(solve, problem, options));
    },
  };
}
