import { MdpError, type Problem, quote, type SolveOptions, toNumber } from "@mdpkit/core";

/** Refuses what a method would otherwise ignore. */
export function requireOnly(
  subject: string,
  problem: Problem,
  options: SolveOptions,
  allowed: readonly string[],
): void {
  const { exact, startValues, epsilon } = options;
  const settings = { ...problem, exact: exact || undefined, startValues };
  const extra = Object.entries(settings).find(([name, value]) => value !== undefined && !allowed.includes(name));
  if (extra) throw new MdpError("unsupported", `${subject} takes no ${quote(extra[0])}. Leave it out.`);
  if (epsilon !== undefined && !(typeof epsilon === "number" && epsilon > 0 && epsilon < Infinity)) {
    throw new MdpError("invalid-problem", `The epsilon is ${quote(epsilon)}. It must be a number above 0.`);
  }
}

export function discountOf({ discount }: Pick<Problem, "discount">): number {
  const value = toNumber(discount);
  if (value >= 0 && value < 1) return value;
  const found = discount === undefined ? "missing" : quote(discount);
  throw new MdpError("invalid-problem", `The discount is ${found}. It must be from 0 to below 1, such as 0.95.`);
}

export function largest(figures: readonly number[]): number {
  return figures.reduce((a, b) => Math.max(a, b), 0);
}
