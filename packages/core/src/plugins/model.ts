import { MdpError } from "../errors.js";
import type { Model } from "../model/types.js";
import { mergeProblems } from "../problem/criteria.js";
import type { Problem } from "../problem/types.js";
import type { Solution, Solve, SolveOptions } from "../solving/types.js";
import { checkParameters } from "./check-parameters.js";
import type { ParameterDeclarations, ParameterInput, ParameterValues } from "./parameters.js";
import type { Context } from "./solver.js";

/** A picture of a result, as data: an app draws it with no code for the model. */
export interface Chart {
  readonly type: "line" | "step" | "bar" | "heatmap";
  readonly title: string;
  readonly xLabel: string;
  readonly yLabel: string;
  /** What the points' `group` means. */
  readonly groupLabel?: string;
  /** `group` is a point's series, or in a heat map what colours it. */
  readonly points: readonly { x: number | string; y: number | string; group?: number | string }[];
}

/** What an application model says. `Details` is plain data that JSON can hold. */
export interface Report<Details = object> {
  /** The policy in a sentence or two, read off the solution. */
  readonly summary: string;
  /** Its figures, by name. */
  readonly details: Details;
  /** The value, or gain, from the model's natural start. */
  readonly objective?: number;
  /** Proved, for `objective` and the figures that are values or indices. */
  readonly errorBound: number;
  readonly converged: boolean;
  /** Where the answer is that of a Model. */
  readonly solution?: Solution;
  /** True where the policy has no shape that the summary could state, so that an app shows its table. */
  readonly needsTable?: boolean;
  readonly warnings?: readonly string[];
  /** Made on demand. */
  charts?(): Chart[];
}

/** Its `solve` keeps the user's options. */
export interface ModelContext extends Context {
  /** What the user set of the problem. Lay it over the usual one with `mergeProblems`; refuse what cannot be met. */
  readonly problem: Partial<Problem>;
  /** The user's options, for a model that answers without `solve`. */
  readonly options: SolveOptions;
}

export interface BuiltModel {
  readonly model: Model;
  /** With the user's settings laid over it, and the natural start as `initial`. */
  readonly problem: Problem;
}

export interface ModelPlugin<D extends ParameterDeclarations = ParameterDeclarations, Details = object> {
  readonly kind: "model";
  readonly name: string;
  /** The question that it answers, in one line. */
  readonly description: string;
  readonly parameters: D;
  /** The criterion, discount or horizon that it uses unless told otherwise, for help and forms. */
  readonly usualProblem?: Partial<Problem>;
  /** The criteria that it can answer under. Empty, or left out, where there is no choice. */
  readonly criteria?: readonly Problem["criterion"][];
  /** An index or a recursion need not build a Model. */
  build?(parameters: ParameterValues<D>, context: ModelContext): BuiltModel | Promise<BuiltModel>;
  run(parameters: ParameterValues<D>, context: ModelContext): Report<Details> | Promise<Report<Details>>;
}

/** Runs a model plugin on the given `solve`. */
export type ModelFunction<D extends ParameterDeclarations, Details> = (
  solve: Solve,
  parameters?: ParameterInput<D>,
  problem?: Partial<Problem>,
  options?: SolveOptions,
) => Promise<Report<Details>>;

/** A model plugin as a typed function. */
export function modelFunction<D extends ParameterDeclarations, Details>(
  factory: () => ModelPlugin<D, Details>,
): ModelFunction<D, Details> {
  return async (solve, parameters, problem, options) => {
    const plugin = factory();
    return plugin.run(checkParameters(plugin.parameters, parameters), modelContext(solve, problem, options));
  };
}

/** Lays the user's settings over a model's usual problem, and refuses those that its report could not describe. */
export function poseProblem(
  { name, criteria = [] }: Pick<ModelPlugin, "name" | "criteria">,
  usual: Problem,
  given: Partial<Problem>,
): Problem {
  const problem = mergeProblems(usual, given);
  const allowed = criteria.length > 0 ? criteria : [usual.criterion];
  const extra = (["until", "reach", "reward"] as const).find((field) => given[field] !== undefined);
  if (allowed.includes(problem.criterion) && !extra) return problem;
  const fault = extra ? `takes no ${extra}` : `answers under ${allowed.join(", ")} only`;
  throw new MdpError("invalid-problem", `The model ${name} ${fault}. For anything else, export it and solve that.`);
}

export function modelContext(solve: Solve, problem: Partial<Problem> = {}, options: SolveOptions = {}): ModelContext {
  return {
    problem,
    options,
    signal: options.signal,
    solve: (model, posed, overrides) => solve(model, posed, { ...options, ...overrides }),
  };
}
