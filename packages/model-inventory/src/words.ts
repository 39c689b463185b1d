import type { Solution } from "@mdpkit/core";

/** Two decimals, or three figures where that is finer. */
export function amount(value: number): string {
  return Math.abs(value) >= 1 ? value.toFixed(2) : String(Number(value.toFixed(9)) && Number(value.toPrecision(3)));
}

/** "That costs 35.02 a period", with no full stop. */
export function worth({ model, problem, objective = Number.NaN }: Solution): string {
  const figure = `That ${model.objective === "min" ? "costs" : "earns"} ${amount(objective)}`;
  if (problem.criterion === "average") return `${figure} a period`;
  const span =
    problem.horizon === undefined ? "in all" : `over ${problem.horizon} period${problem.horizon > 1 ? "s" : ""}`;
  return `${figure} ${span}${Number(problem.discount ?? 1) === 1 ? "" : ", in today's money"}`;
}
