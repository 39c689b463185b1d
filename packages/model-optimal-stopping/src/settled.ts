import { MdpError, type Problem } from "@mdpkit/core";

/** Refuses another value for a field of the problem that the parameters settle. */
export function requireSettled(problem: Problem, field: "horizon" | "discount", value: number, by: string): void {
  if (Number(problem[field]) === value) return;
  throw new MdpError("invalid-problem", `The ${field} follows from the parameter ${by}. Set that, and leave it out.`);
}
