import { MdpError, type Problem, poseProblem, type Report, type Solution } from "@mdpkit/core";

/** What a report takes straight from its solution. */
export function figuresOf(solution: Solution): Omit<Report, "summary" | "details"> {
  const { objective, errorBound, converged, warnings } = solution;
  return { objective, errorBound, converged, warnings, solution };
}

/** The problem of a model whose parameters fix its horizon and its start, and which is not discounted. */
export function fixedProblem(name: string, usual: Problem, given: Partial<Problem>, reason: string): Problem {
  const problem = poseProblem({ name }, usual, given);
  const changed = (["horizon", "discount", "initial"] as const).find(
    (field) => JSON.stringify(problem[field] ?? 1) !== JSON.stringify(usual[field] ?? 1),
  );
  if (!changed) return problem;
  throw new MdpError("invalid-problem", `The model ${name} sets its own ${changed}: ${reason}. Leave it out.`);
}
