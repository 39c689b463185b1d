import { fail } from "node:assert";
import {
  type Case,
  type ExactValue,
  isWithin,
  type PlainResult,
  toNumber,
  wrongActions,
  wrongFigures,
} from "./reference.js";

function faultsOf(result: PlainResult, entry: Case): string[] {
  const refusal = entry.expect.error;
  if (refusal) return result.error?.code === refusal ? [] : [`should be refused as ${refusal}`];
  if (result.error) return [`refused as ${result.error.code}: ${result.error.message}`];
  return [...wrongFigures(result, entry), ...wrongActions(result, entry)];
}

/** Throws unless the result has the case's figures and actions. Pass a refusal as `{ error }`. */
export function expectCase(result: PlainResult, entry: Case): void {
  const faults = faultsOf(result, entry);
  if (faults.length > 0) fail(`${entry.name}: ${faults.join("; ")}`);
}

/** Throws unless each figure is within `bound` of its counterpart, judged with no rounding. */
export function expectWithin(got: ArrayLike<ExactValue>, want: ArrayLike<ExactValue>, bound: number): void {
  if (got.length !== want.length) fail(`There are ${got.length} figures, not ${want.length}.`);
  for (let state = 0; state < want.length; state++) {
    if (isWithin(got[state], want[state], bound)) continue;
    fail(`In state ${state}, ${toNumber(got[state])} is not within ${bound} of ${toNumber(want[state])}.`);
  }
}
