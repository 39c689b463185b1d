import { type Criterion, flagName, isGainCriterion, type Objective, type Problem } from "@mdpkit/core";

export const CRITERION_WORDS: Record<Criterion, { readonly label: string; readonly help: string }> = {
  average: { label: "Long-run average", help: "It runs for ever, and every period counts alike." },
  discounted: { label: "Discounted", help: "It runs for ever, and later periods count for less." },
  "finite-horizon": { label: "Finite horizon", help: "It ends after a set number of decisions." },
  total: { label: "Total", help: "Everything is added up until the process comes to rest." },
  bias: { label: "Bias", help: "Of the policies with the best average, the one that does best on the way." },
  "n-discount": { label: "n-discount", help: "Breaks ties in the average, term by term, up to an order." },
  blackwell: { label: "Blackwell", help: "Best for every discount that is near enough to 1." },
};

/** "Holding cost" for `holdingCost` or `holding-cost`. */
export function titleOf(name: string): string {
  return capitalised(flagName(name).replaceAll("-", " "));
}

export function capitalised(text: string): string {
  return text.charAt(0).toUpperCase() + text.slice(1);
}

/** What a solution's main figure is called. */
export function figureName({ criterion, reach }: Problem, objective: Objective): string {
  if (reach !== undefined) return "Chance of the goal";
  if (isGainCriterion(criterion)) return objective === "min" ? "Average cost" : "Average reward";
  if (criterion === "discounted") return objective === "min" ? "Discounted cost" : "Discounted value";
  return objective === "min" ? "Expected cost" : "Expected value";
}

/** A description's question, and any remarks that follow it. */
export function splitDescription(description: string): [question: string, remarks: string] {
  const end = description.indexOf("? ") + 1 || description.length;
  return [description.slice(0, end), description.slice(end).trim()];
}

export function shortened(text: string, length: number): string {
  return text.length > length ? `${text.slice(0, length - 1)}…` : text;
}
