import {
  type BuiltModel,
  createRegistry,
  createTask,
  isMdpError,
  mergeProblems,
  type Problem,
  type Progress,
  type Registry,
  refusalOf,
  type SolverPlugin,
  type Time,
} from "@mdpkit/core";
import { reductions, solvers } from "../../plugins.js";
import { problemOf } from "../../question/settings.js";
import type { Question, Settings } from "../../question/types.js";
import type { JobContext } from "../protocol.js";
import { builtModel } from "../subjects/solved.js";

const MOST_ITERATIONS = 20_000;
/** A point is kept when its iteration is this many times that of the last one kept. */
const SPACING = 1.02;

interface RaceRequest {
  readonly question: Question;
  /** Laid over the question's own problem. */
  readonly settings: Settings;
  /** Solvers, or their variants. */
  readonly names: readonly string[];
}

/** One solver's run. It has a `result` or a `refusal` once it is over. */
export interface Lane {
  readonly name: string;
  readonly variants: readonly Pick<SolverPlugin, "name" | "description">[];
  readonly trace: Pick<Progress, "iteration" | "errorBound">[];
  result?: { iterations: number; errorBound: number; converged: boolean; objective?: number; milliseconds: number };
  refusal?: string;
}

/** The problem that a race starts from. */
export async function posed(question: Question, { options }: JobContext): Promise<{ problem: Problem; time: Time }> {
  const { model, problem } = await builtModel(question, options);
  return { problem, time: model.time };
}

/** Runs the solvers one after another on the same problem, and notes each one's error bound as it goes. */
export async function race({ question, settings, names }: RaceRequest, context: JobContext<Lane[]>): Promise<Lane[]> {
  const { model, problem: usual } = await builtModel(question, context.options);
  const problem = mergeProblems(usual, problemOf(settings));
  const task = createTask(model, problem);
  const chosen = solvers.filter((entry) => names.some((name) => name.split(":")[0] === entry.name));
  const helpers = reductions.filter((entry) => entry.isNeeded?.(problem, model));
  const registry = createRegistry(await Promise.all([...chosen, ...helpers].map((entry) => entry.load())));
  // Under a reduction a solver meets another task, so only trying shows whether it declines.
  const refusal = (solver: SolverPlugin): string | undefined =>
    helpers.length > 0 ? undefined : refusalOf(solver, task);

  const lanes: Lane[] = [];
  const show = (): void => context.preview(lanes);
  for (const name of names) {
    const solver = registry.get("solver", name);
    const variants = (solver.variants ?? []).map(({ name, description }) => ({ name, description }));
    const lane: Lane = { name, variants, trace: [], refusal: refusal(solver) };
    lanes.push(lane);
    show();
    if (lane.refusal) lane.refusal = `declines: ${lane.refusal}.`;
    else await run(lane, registry, { model, problem }, context, show);
  }
  return lanes;
}

async function run(
  lane: Lane,
  { solve }: Registry,
  { model, problem }: BuiltModel,
  { options }: JobContext<Lane[]>,
  show: () => void,
): Promise<void> {
  let steps = 0;
  const onProgress = (progress: Progress): void => {
    // A reduction may solve several times, and each solve counts from 1.
    const iteration = ++steps;
    if (iteration < SPACING * (lane.trace.at(-1)?.iteration ?? 0)) return;
    lane.trace.push({ iteration, errorBound: progress.errorBound });
    options.onProgress?.(progress);
    show();
  };
  const start = performance.now();
  try {
    const own = { ...options, solver: lane.name, maxIterations: MOST_ITERATIONS, onProgress };
    const { iterations, errorBound, converged, objective } = await solve(model, problem, own);
    lane.result = { iterations, errorBound, converged, objective, milliseconds: performance.now() - start };
    if (lane.trace.at(-1)?.iteration === steps) lane.trace.pop();
    lane.trace.push({ iteration: Math.max(1, steps), errorBound });
  } catch (error) {
    if (!isMdpError(error) || error.code === "aborted") throw error;
    // What follows the reason is advice on the library's options, which a race has no use for.
    lane.refusal =
      /^The solver \S+ (declines: .*?\.)(?: |$)/.exec(error.message)?.[1] ?? `gives no answer. ${error.message}`;
  }
}
