// Judges a solution in rational arithmetic, by trying every policy, so that no rounding can excuse a false bound.
import type { Solution } from "@mdpkit/core";
import { type Fault, fault } from "../findings.js";
import {
  asStored,
  asWritten,
  type ExactOptimum,
  type ExactResult,
  type ExactValue,
  evaluateExactly,
  exact,
  isWithin,
  type JsonModel,
  type JsonProblem,
  solveExactly,
  toNumber,
} from "../reference/index.js";
import { isCutShort, type Trial } from "./trial.js";

const MOST_STATES = 8;
const MOST_POLICIES = 500;
/** How near a solve that ran to its end must come, relative to the figures' size, even if it can prove nothing. */
const NEAR = 1e-5;

type Figures = ArrayLike<ExactValue> | undefined;

/** The right answer to a trial, and the model and problem that it is right for. */
export interface Truth extends ExactResult, Pick<ExactOptimum, "mayRefuse"> {
  readonly model: JsonModel;
  readonly problem: JsonProblem;
}

/** Nothing where the model is too large, or the problem is not a plain one in discrete time. */
export function truthOf(trial: Trial): Truth | undefined {
  const { states, choices, time = "discrete" } = trial.model;
  const { constraints, until, reach, reward, discount } = trial.problem;
  const policies = states.reduce((count, state) => count * (choices.filter((c) => c.state === state).length || 1), 1);
  if (time !== "discrete" || (constraints ?? until ?? reach ?? reward) !== undefined) return undefined;
  if (states.length > MOST_STATES || policies > MOST_POLICIES || typeof discount === "string") return undefined;
  const isExact = trial.options?.exact;
  const model = (isExact ? asWritten : asStored)(trial.model as JsonModel);
  const problem = { ...trial.problem, discount: isExact ? discount?.toString() : discount } as JsonProblem;
  return { ...(problem.policy ? evaluateExactly : solveExactly)(model, problem), model, problem };
}

export function* exactFaults(trial: Trial, truth: Truth, solution: Solution): Generator<Fault> {
  const { errorBound, criterion } = solution;
  const coversBias = criterion !== "average" && truth.problem.order !== -1;
  const fields = truth.values ? (["values"] as const) : coversBias ? (["gain", "bias"] as const) : (["gain"] as const);
  const ranToEnd = !isCutShort(trial);
  const near = (want: Figures): number => NEAR * Math.max(1, ...Array.from(want ?? [], sizeOf));
  const miss = (got: Figures = [], want: Figures = [], bound: number): string | undefined => {
    const state = Array.from(want).findIndex((figure, s) => !isWithin(got[s], figure, bound));
    if (state < 0) return undefined;
    return `${toNumber(got[state])} in state ${truth.model.states[state]}, where it should be ${toNumber(want[state])}`;
  };

  for (const field of fields) {
    const wrong = ranToEnd && miss(solution[field], truth[field], near(truth[field]));
    const unproved = miss(solution[field], truth[field], errorBound);
    if (wrong) yield fault("values", `solution.${field} has ${wrong}.`);
    else if (unproved) yield fault("bound", `its errorBound is ${errorBound}, yet it gives ${unproved}.`);
    if (!trial.options?.exact) continue;
    const fractions = solution.exact?.[field]?.map((text) => (text.endsWith("Infinity") ? Number(text) : exact(text)));
    const inexact = miss(fractions, truth[field], 0);
    if (inexact) yield fault("values", `solution.exact.${field} has ${inexact}.`);
  }

  const earned = truth.problem.policy ? truth : earnedBy(solution, truth);
  const falseBias =
    (ranToEnd || solution.converged) && earned.bias && miss(solution.bias, earned.bias, near(earned.bias));
  if (falseBias) yield fault("values", `its bias is not that of its policy: it has ${falseBias}.`);
  if (errorBound === Infinity && !ranToEnd) return;
  for (const field of fields) {
    const loss = miss(earned[field], truth[field], ranToEnd ? Math.min(errorBound, near(truth[field])) : errorBound);
    if (loss) yield fault("policy", `its errorBound is ${errorBound}, and its policy's ${field} would be ${loss}.`);
  }
  if (!ranToEnd || truth.values || !coversBias) return;
  const tie = truth.terms?.findIndex((term, k) => miss(earned.terms?.[k], term, 0)) ?? -1;
  if (tie >= 0) yield fault("policy", `another policy is better in the Laurent term of order ${tie - 1}.`);
}

function earnedBy(solution: Solution, { model, problem }: Truth): ExactResult {
  const epochs = Array.from({ length: problem.horizon ?? 0 }, (_, k) => solution.policyAt(k + 1));
  return evaluateExactly(model, problem, problem.criterion === "finite-horizon" ? epochs : solution.policy);
}

function sizeOf(figure: ExactValue): number {
  const size = Math.abs(toNumber(figure));
  return size < Infinity ? size : 0;
}
