import { formatFigure, isGainCriterion, type Model, quote, quoteList } from "@mdpkit/core";
import type { PolicyComparison, ReportedAction } from "./types.js";

type Findings = Omit<PolicyComparison, "summary">;

export function summarise(findings: Findings): string {
  return [verdict(findings), advice(findings)].filter(Boolean).join(" ");
}

function verdict({ loss, errorBound, states, constraints, optimal, present }: Findings): string {
  const { criterion, model } = optimal;
  const unit = isGainCriterion(criterion) ? ` a ${model.time === "discrete" ? "period" : "unit of time"}` : "";
  const broken = constraints.filter(({ met }) => !met).map(({ cost }) => cost);
  if (broken.length > 0) return `The present policy breaks the constraint on ${quoteList(broken)}.`;
  if (errorBound === Infinity) return `The solver ${optimal.solver} proves no bound, so no loss can be shown.`;
  const loses = loss !== undefined && loss > errorBound;
  const fromStart = loses ? `loses ${formatFigure(loss)}${unit} from the start` : "loses nothing from the start";
  if (states.length === 0) {
    if (loses) return `The present policy ${fromStart}.`;
    const finer = criterion === "blackwell" || (optimal.problem.order ?? 0) > 0;
    const standing = finer ? "has the optimal gain and bias" : "is optimal";
    return `The present policy ${standing}${errorBound > 0 ? `, to within ${errorBound.toPrecision(2)}` : ""}.`;
  }
  const [worst] = states;
  const amount =
    worst.biasLoss === undefined ? `${formatFigure(worst.loss)}${unit}` : `${formatFigure(worst.biasLoss)} of bias`;
  const spread = `from ${states.length} of ${sharedStates(model, present.model)} states, by as much as ${amount} from ${quote(worst.state)}`;
  return `The present policy ${loss === undefined ? "" : `${fromStart}. It `}falls short ${spread}.`;
}

function sharedStates(model: Model, other: Model): number {
  if (model === other) return model.stateCount;
  let count = 0;
  for (let state = 0; state < model.stateCount; state++) if (other.indexOfName(model.stateName(state)) >= 0) count++;
  return count;
}

function advice({ changes }: Findings): string {
  if (changes.length === 0) return "";
  const [{ state, epoch, action, optimalAction }] = changes;
  const place = `${quote(state)}${epoch === undefined ? "" : ` at epoch ${epoch}`}`;
  const lead = changes.length === 1 ? "Change one decision:" : `Change the decision in ${changes.length} states, first`;
  return `${lead} in ${place}, take ${describe(optimalAction)} in place of ${describe(action)}.`;
}

function describe(action: ReportedAction): string {
  return action !== null && typeof action === "object" ? `a mix of ${quoteList(Object.keys(action))}` : quote(action);
}
