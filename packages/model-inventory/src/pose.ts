import { type Criterion, MdpError, mergeProblems, type Problem } from "@mdpkit/core";

export const CRITERIA: readonly Criterion[] = ["average", "discounted", "finite-horizon"];

/** The user's settings laid over a model's usual problem. What the summary could not describe is refused. */
export function pose(model: string, usual: Problem, given: Partial<Problem>): Problem {
  const problem = mergeProblems(usual, given);
  const extra = (["until", "reach", "reward"] as const).find((field) => problem[field] !== undefined);
  if (CRITERIA.includes(problem.criterion) && !extra) return problem;
  const fault = extra ? `takes no ${extra}` : `answers under ${CRITERIA.join(", ")} only`;
  throw new MdpError("invalid-problem", `The model ${model} ${fault}. For anything else, export it and solve that.`);
}
