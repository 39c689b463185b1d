import { type Criterion, createTask, fromSparse, type ModelContext, type Problem, poseProblem } from "@mdpkit/core";

export const USUAL_PROBLEM = { criterion: "discounted", discount: 0.9 } as const;

export interface Posed {
  readonly problem: Problem;
  readonly discount: number;
  readonly horizon: number;
  /** What the user asked for that only a table of states can give. */
  readonly needsStates: readonly string[];
}

/** Lays the user's settings over the usual problem, and checks those that an index needs. */
export function pose(name: string, criteria: readonly Criterion[], { problem: given, options }: ModelContext): Posed {
  // The usual discount is there to make an endless sum finite; a horizon does that by itself.
  const usual = given.horizon === undefined ? USUAL_PROBLEM : ({ criterion: "finite-horizon" } as const);
  const problem = poseProblem({ name, criteria }, usual, given);
  const { policy, initial, constraints, ...plain } = problem;
  // An index has no Model, so a single state stands in while core checks the rest.
  const rows = { stateOffsets: [0, 1], choiceOffsets: [0, 1], targets: [0], probabilities: [1], rewards: [0] };
  const { discount, horizon } = createTask(fromSparse(rows), plain, { epsilon: options.epsilon });
  const asked = { policy, initial, constraints, solver: options.solver, exact: options.exact };
  const needsStates = Object.entries(asked).flatMap(([field, value]) => (value ? [field] : []));
  return { problem, discount, horizon, needsStates };
}
