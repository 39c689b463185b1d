import { checkNonNegative, type Refuse, rescaling, roundingExplains, SILENT_MISS, wrongSum } from "../model/checks.js";
import { quote } from "../text.js";

/** Checks `{name: probability}`, and rescales it by the rule for a model's rows. */
export function checkDistribution(
  given: Readonly<Record<string, unknown>>,
  refuse: Refuse,
  warn: (fault: string) => void,
): [name: string, probability: number][] {
  const entries = Object.entries(given).map(([name, value]): [string, number] => [
    name,
    checkNonNegative(value, `the probability of ${quote(name)}`, refuse),
  ]);
  const sum = entries.reduce((total, [, probability]) => total + probability, 0);
  if (!roundingExplains(sum, entries.length)) refuse(wrongSum(sum));
  if (Math.abs(sum - 1) > SILENT_MISS) {
    warn(`the probabilities sum to ${Number(sum.toPrecision(12))}, and were rescaled to 1`);
  }
  return entries.map(([name, probability]) => [name, probability / rescaling(sum, entries.length)]);
}
