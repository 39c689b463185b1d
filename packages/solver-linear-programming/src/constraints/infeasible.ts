import { MdpError, quote, type Work } from "@mdpkit/core";
import { bestMixture, type Goal, type Optimum } from "./generation.js";
import type { NamedLimit } from "./limits.js";
import { mixedLevel } from "./mixture.js";

/** Names some limits that cannot all be met, though any fewer can, and how near each can come while the rest hold. */
export function* infeasibility(goal: Goal, limits: readonly NamedLimit[], nearest: Optimum): Work<MdpError> {
  const seeds = nearest.mixture.map(({ column }) => column);
  const optimise = (rewards: Float64Array, kept: readonly NamedLimit[]): Work<Optimum> =>
    bestMixture({ ...goal, rewards, limits: kept }, seeds);
  const nothing = new Float64Array(goal.rewards.length);

  let conflict = limits.filter((_, k) => nearest.prices[k] > 0);
  for (const limit of conflict) {
    const others = conflict.filter((other) => other !== limit);
    if (others.length > 0 && !(yield* optimise(nothing, others)).isFeasible) conflict = others;
  }
  const bests: string[] = [];
  for (const limit of conflict) {
    const others = conflict.filter((other) => other !== limit);
    const savings = limit.costs.map((cost) => -cost);
    bests.push(describeBest(limit, mixedLevel((yield* optimise(savings, others)).mixture, limit.costs)));
  }

  const named = conflict.map(({ name, sign, bound }) => `${quote(name)} ${sign > 0 ? "<=" : ">="} ${sign * bound}`);
  if (conflict.length === 1) {
    return new MdpError("infeasible", `No policy meets the constraint ${named[0]}: ${bests[0]}. Relax the bound.`);
  }
  const rest = conflict.length === 2 ? "the other holds" : "the others hold";
  return new MdpError(
    "infeasible",
    `No policy meets the constraints ${named.slice(0, -1).join(", ")} and ${named.at(-1)} together. ` +
      `While ${rest}, ${bests.join("; ")}. Relax one of them.`,
  );
}

/** The level has enough digits to be given back as a bound. */
function describeBest({ name, sign }: NamedLimit, level: number): string {
  const rounded = [10, 12, 14].map((digits) => Number(level.toPrecision(digits)));
  const shown = rounded.find((figure) => Math.abs(figure - level) <= 1e-8) ?? level;
  return `the ${sign > 0 ? "least" : "most"} attainable ${quote(name)} is ${sign * shown}`;
}
