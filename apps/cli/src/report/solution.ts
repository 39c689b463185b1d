import { isGainCriterion, type Problem, quote, type Solution } from "@mdpkit/core";
import { EXIT } from "../failure.js";
import type { Invocation } from "../invocation.js";
import type { Block } from "../terminal.js";
import { boundText, countText, exactText, figureText } from "./figures.js";
import { policyTable } from "./policy.js";
import { table } from "./table.js";

export function solutionReport(solution: Solution, allEpochs?: boolean): Block[] {
  return [
    headline(solution),
    method(solution),
    ...fromStart(solution),
    ...constraintTable(solution),
    "",
    ...policyTable(solution, allEpochs),
    "",
    legend(solution, allEpochs),
  ];
}

/** The criterion, by name and with its settings. */
export function criterionText({ criterion, horizon, discount, discountRate, order }: Partial<Problem>): string {
  const settings = Object.entries({ horizon, discount, "discount rate": discountRate, order });
  return [criterion, ...settings.filter(([, value]) => value !== undefined).map((pair) => pair.join(" "))].join(", ");
}

/** Says why a result is not to be relied on, and sets the exit status. */
export function requireConverged(
  invocation: Invocation,
  { converged, errorBound }: Pick<Solution, "converged" | "errorBound">,
  maxIterations?: number,
): void {
  if (converged) return;
  const proved = errorBound < Infinity ? `the error may be up to ${boundText(errorBound)}` : "no error bound is proved";
  const advice = maxIterations ? "Raise --max-iterations" : "Try another --solver";
  invocation.remark(`Not converged: ${proved}. ${advice}, or allow a larger --epsilon.`);
  invocation.status = EXIT.notConverged;
}

export function constraintTable({ constraints = [] }: Solution): Block[] {
  if (constraints.length === 0) return [];
  const bounds = constraints.map(({ min, max }) => {
    if (min === undefined || max === undefined) return min === undefined ? `at most ${max}` : `at least ${min}`;
    return min === max ? `exactly ${min}` : `${min} to ${max}`;
  });
  return [
    "",
    table([
      { title: "constraint", cells: constraints.map(({ cost }) => cost) },
      { title: "bound", cells: bounds },
      { title: "attained", cells: constraints.map(({ level }) => figureText(level, 6)), isFigure: true },
      {
        title: "shadow price",
        cells: constraints.map(({ shadowPrice }) => figureText(shadowPrice, 6)),
        isFigure: true,
      },
    ]),
  ];
}

function headline(solution: Solution): string {
  const { model, problem, converged } = solution;
  const best = model.objective === "min" ? "least" : "greatest";
  const subject = problem.policy
    ? "The given policy, and its"
    : `${converged ? "Optimal policy" : "Policy so far"} for the ${best}`;
  return `${subject} ${measure(solution)} (${criterionText(problem)}).`;
}

/** What the values are, in words. */
function measure({ model, problem, criterion }: Solution): string {
  if (problem.reach !== undefined) return `chance of reaching ${quote(problem.reach)}`;
  const usual = model.objective === "min" ? "cost" : "reward";
  const noun = problem.reward === undefined ? usual : quote(problem.reward);
  if (isGainCriterion(criterion)) return `long-run ${noun} a ${model.time === "discrete" ? "step" : "unit of time"}`;
  const end = problem.until === undefined ? "" : ` until ${quote(problem.until)}`;
  return `expected ${criterion === "discounted" ? "discounted" : "total"} ${noun}${end}`;
}

function method({ model, solver, iterations, errorBound }: Solution): string {
  const size = `${countText(model.stateCount, "state")}, solved by ${solver} in ${countText(iterations, "iteration")}`;
  return `${size}. ${boundSentence(errorBound)}`;
}

export function boundSentence(errorBound: number): string {
  return errorBound < Infinity ? `Proved error bound: ${boundText(errorBound)}.` : "No error bound is proved.";
}

function fromStart(solution: Solution): string[] {
  const { objective, exact, problem } = solution;
  if (objective === undefined) return fromAnywhere(solution);
  const states = Object.keys(problem.initial ?? {});
  const start = states.length === 1 ? `state ${quote(states[0])}` : "the initial distribution";
  return [`From ${start}, the ${measure(solution)} is ${exactText(objective, exact?.objective)}.`];
}

function fromAnywhere(solution: Solution): string[] {
  const { gain, errorBound, converged } = solution;
  if (!converged || !gain?.every((one) => Math.abs(one - gain[0]) <= 2 * errorBound)) return [];
  return [`From every state, the ${measure(solution)} is ${figureText(gain[0])}.`];
}

function legend({ criterion, problem }: Solution, allEpochs?: boolean): string {
  if (isGainCriterion(criterion))
    return "Gain is the long-run average; bias is what starting in a state adds to the total.";
  if (criterion !== "finite-horizon" || allEpochs || problem.horizon === 1) {
    return "In each state take its action; the value is what to expect from there on.";
  }
  return `These are the first of ${countText(Number(problem.horizon))} decisions. --all-epochs gives the later ones.`;
}
