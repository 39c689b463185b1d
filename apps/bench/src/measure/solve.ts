import type { Problem } from "@mdpkit/core";
import { judged, type Label, type Outcome } from "../results.js";
import type { Session, Workload } from "../session.js";
import { verify } from "../verify/verify.js";
import { probe } from "./probe.js";

export type Posed = Pick<Problem, "criterion" | "horizon" | "order"> & { readonly discount?: number };

export const discounted = ({ recipe }: Workload): Posed => ({ criterion: "discounted", discount: recipe.discount });

/** Measures the default solver on a generated model, unless the user's filter leaves it out. */
export async function measureDefault(
  session: Session,
  { recipe, rows, folder }: Workload,
  problem: Posed,
  curve?: Label["curve"],
): Promise<Outcome | undefined> {
  if (!session.wants("solver", "default")) return undefined;
  const request = { folder, problem, repeats: session.settings.repeats };
  const outcome = await probe("solve", request, session.limit, ({ figures, claim, converged, errorBound, solver }) =>
    converged
      ? judged(verify({ rows, ...problem }, claim), { ...figures, note: solver })
      : { status: "not converged", note: `its own bound is ${errorBound.toExponential(1)}` },
  );
  return session.record({ model: recipe.name, task: problem.criterion, method: "default", curve }, outcome);
}
