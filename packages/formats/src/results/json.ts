import {
  actionName,
  type ConstraintResult,
  type Criterion,
  criteria,
  type Model,
  type ReportedRule,
  type Solution,
} from "@mdpkit/core";
import { isObject } from "../json/parse.js";
import { FORMAT_VERSION } from "../json/version.js";

export interface ResultOptions {
  /** For a finite horizon: every epoch, not only the first. */
  readonly allEpochs?: boolean;
  /** How often each choice is taken, where the solver found that. */
  readonly frequencies?: boolean;
}

type Figure = number | "Infinity" | "-Infinity";
type ByState<T> = Record<string, T>;

/** A solution as plain data, with states by name. */
export interface ResultJson {
  /** Of this format. */
  readonly version: 1;
  readonly criterion: Criterion;
  readonly solver: string;
  readonly iterations: number;
  readonly converged: boolean;
  readonly errorBound: Figure;
  readonly epsilon: number;
  readonly objective?: Figure;
  readonly policy: ReportedRule;
  readonly values?: ByState<Figure>;
  readonly gain?: ByState<Figure>;
  readonly bias?: ByState<Figure>;
  readonly exact?: { values?: ByState<string>; gain?: ByState<string>; bias?: ByState<string>; objective?: string };
  readonly constraints?: readonly ConstraintResult[];
  readonly frequencies?: ByState<Record<string, number>>;
  readonly epochs?: readonly { policy: ReportedRule; values: ByState<Figure>; exact?: { values: ByState<string> } }[];
  readonly warnings?: readonly string[];
}

export function resultJson(solution: Solution, options: ResultOptions = {}): ResultJson {
  const {
    model,
    criterion,
    solver,
    iterations,
    converged,
    epsilon,
    objective,
    exact,
    constraints,
    frequencies,
    warnings,
  } = solution;
  const figures = (all: Float64Array): ByState<Figure> => byState(model, (state) => figure(all[state]));
  const fractions = (all: readonly string[]): ByState<string> => byState(model, (state) => all[state]);
  const { epochs } = solution;
  return {
    version: FORMAT_VERSION,
    ...{ criterion, solver, iterations, converged, errorBound: figure(solution.errorBound), epsilon },
    ...(objective !== undefined && { objective: figure(objective) }),
    policy: solution.policy,
    ...(solution.values && { values: figures(solution.values) }),
    ...(solution.gain && { gain: figures(solution.gain) }),
    ...(solution.bias && { bias: figures(solution.bias) }),
    ...(exact && {
      exact: {
        ...(exact.values && { values: fractions(exact.values) }),
        ...(exact.gain && { gain: fractions(exact.gain) }),
        ...(exact.bias && { bias: fractions(exact.bias) }),
        ...(exact.objective && { objective: exact.objective }),
      },
    }),
    ...(constraints?.length && { constraints }),
    ...(options.frequencies &&
      frequencies && { frequencies: byState(model, (state) => byAction(model, frequencies, state)) }),
    ...(options.allEpochs &&
      epochs && {
        epochs: Array.from({ length: Number(solution.problem.horizon) }, (_, i) => {
          const { values, exactValues } = epochs(i + 1);
          return {
            policy: solution.policyAt(i + 1),
            values: figures(values),
            ...(exactValues && { exact: { values: fractions(exactValues) } }),
          };
        }),
      }),
    ...(warnings.length > 0 && { warnings }),
  };
}

/** Whether parsed JSON is what `resultJson` makes. */
export function isResult(json: unknown): boolean {
  return isObject(json) && criteria.includes(json.criterion as Criterion) && isObject(json.policy);
}

function figure(value: number): Figure {
  return Number.isFinite(value) ? value + 0 : (String(value) as Figure);
}

function byState<T>(model: Model, of: (state: number) => T): ByState<T> {
  // Entries, not assignments: a state may be named `__proto__`.
  return Object.fromEntries(
    Array.from({ length: model.stateCount }, (_, state) => [model.stateName(state), of(state)]),
  );
}

function byAction(model: Model, figures: Float64Array, state: number): Record<string, number> {
  const first = model.stateOffsets[state];
  const own = figures.subarray(first, model.stateOffsets[state + 1]);
  return Object.fromEntries(Array.from(own, (value, i) => [actionName(model, state, first + i) ?? "", value]));
}
