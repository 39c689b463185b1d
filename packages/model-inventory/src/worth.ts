import { type Criterion, formatAmount, type Solution, toNumber } from "@mdpkit/core";

/** The criteria that `worth` can put into words. */
export const criteria: readonly Criterion[] = ["average", "discounted", "finite-horizon"];

/** "That costs 35.02 a period", with no full stop. */
export function worth({
  model,
  problem,
  objective = Number.NaN,
}: Pick<Solution, "model" | "problem" | "objective">): string {
  const figure = `That ${model.objective === "min" ? "costs" : "earns"} ${formatAmount(objective)}`;
  if (problem.criterion === "average") return `${figure} a period`;
  const span = problem.horizon ? `over ${problem.horizon} period${problem.horizon > 1 ? "s" : ""}` : "in all";
  return `${figure} ${span}${toNumber(problem.discount ?? 1) === 1 ? "" : ", in today's money"}`;
}
