import type { Problem } from "@mdpkit/core";
import type { SolveRequest } from "../probes/solve.js";
import { judged, type Label, type Outcome } from "../results.js";
import type { Session, Workload } from "../session.js";
import { type Claim, type Verdict, verify } from "../verify/verify.js";
import { probe } from "./probe.js";

export type Posed = Pick<Problem, "criterion" | "horizon" | "order"> & { readonly discount?: number };

export const discounted = ({ recipe }: Workload): Posed => ({ criterion: "discounted", discount: recipe.discount });

export const describeProblem = ({ criterion, horizon }: Problem): string =>
  horizon === undefined ? criterion : `horizon ${horizon}`;

export function measureSolve(session: Session, request: SolveRequest, check: (claim: Claim) => Verdict) {
  return probe(session, "solve", request, ({ figures, claim, converged, errorBound, solver }) =>
    converged
      ? judged(check(claim), { ...figures, note: request.solver ? undefined : solver })
      : { status: "not converged", note: `its own bound is ${errorBound.toExponential(1)}` },
  );
}

/** Measures the default solver on a generated model, unless the user's filter leaves it out. */
export async function measureDefault(
  session: Session,
  { recipe, rows, folder }: Workload,
  problem: Posed,
  curve?: Label["curve"],
): Promise<Outcome | undefined> {
  if (!session.wants("solver", "default")) return undefined;
  return session.measure({ model: recipe.name, task: describeProblem(problem), method: "default", curve }, () =>
    measureSolve(session, { source: { folder }, problem }, (claim) => verify({ rows, ...problem }, claim)),
  );
}
