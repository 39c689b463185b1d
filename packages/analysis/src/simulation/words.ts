import { formatFigure, isGainCriterion, type Model, quote, type Task } from "@mdpkit/core";
import type { Settings } from "./settings.js";
import type { Estimate } from "./types.js";

export function summarise(model: Model, task: Task, { runs, confidence }: Settings, result: Estimate): string {
  const start = task.initial ? "" : ` from state ${quote(model.stateName(0))}`;
  const interval = `${formatFigure(100 * confidence)}% confidence interval ${result.interval.map((end) => formatFigure(end)).join(" to ")}`;
  return `Over ${formatFigure(runs, 21)} runs${start}, ${subject(model, task)} is ${formatFigure(result.mean)} (${interval}).`;
}

function subject(model: Model, { criterion, problem, discount }: Task): string {
  const noun = model.objective === "min" ? "cost" : "reward";
  const discounted = criterion === "discounted" || discount < 1 ? "discounted" : "";
  if (problem.reach !== undefined)
    return `the ${discounted && "discounted "}chance of reaching ${quote(problem.reach)}`;
  if (isGainCriterion(criterion))
    return `the average ${noun} a ${model.time === "discrete" ? "period" : "unit of time"}`;
  return `the mean ${discounted || "total"} ${noun}`;
}

/** What the interval does not cover. */
export function caveats(task: Task, { runs, steps, warmUp }: Settings, result: Estimate, unfinished: number): string[] {
  const { criterion, problem } = task;
  const { truncationBound, standardError, mean } = result;
  const cut = `${unfinished} of ${runs} runs were cut off after ${steps} decisions`;
  const said = [];
  if (isGainCriterion(criterion)) {
    if (criterion !== "average") said.push("A simulation estimates the gain only, and not the bias or finer terms.");
    if (unfinished > 0) {
      said.push(
        `Each run averages decisions ${warmUp + 1} to ${steps}. The interval assumes that the process has settled ` +
          "by then; check that with more steps.",
      );
    }
  } else if (truncationBound === Infinity) {
    said.push(`${cut}. What they would earn later is in neither the mean nor the interval; use more steps.`);
  } else if (truncationBound > Math.max(standardError / 10, 1e-6 * Math.max(1, Math.abs(mean)))) {
    said.push(
      `${cut}, which may move the mean by ${formatFigure(truncationBound, 3)}. The interval is that much wider.`,
    );
  }
  if (problem.reach !== undefined && standardError === 0) {
    said.push(`Every run ended alike, but an outcome rarer than about 3 in ${runs} could have gone unseen.`);
  }
  return said;
}
