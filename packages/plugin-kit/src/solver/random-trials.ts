// Small random problems, each to be solved in several ways.
import type { Criterion, Method, Problem } from "@mdpkit/core";
import fc from "fast-check";
import { arbitraryModel, arbitraryPolicy, type ModelOptions } from "../reference/index.js";
import type { Trial, TrialOptions } from "./trial.js";

function arbitraryProblem(criterion: Criterion): fc.Arbitrary<Problem> {
  const base = { criterion: fc.constant(criterion) };
  switch (criterion) {
    case "finite-horizon":
      return fc.record({ ...base, horizon: fc.integer({ min: 1, max: 4 }), discount: fc.constantFrom(1, 0.75) });
    case "discounted":
      return fc.record({ ...base, discount: fc.constantFrom(0.9, 0.5, 0.99, 0) });
    case "n-discount":
      return fc.record({ ...base, order: fc.integer({ min: -1, max: 2 }) });
    default:
      return fc.record(base);
  }
}

/** Large rewards and probabilities that no double holds show a bound that forgets rounding. */
function modelKinds(criterion: Criterion): ModelOptions[] {
  const terminal = criterion === "finite-horizon";
  const kinds: ModelOptions[] = [{ terminal }, { terminal, minStates: 2, rewardScale: 1e6, probabilities: "fraction" }];
  if (criterion !== "total") return kinds;
  // Most totals of any other model are infinite.
  const shapes = ["absorbing"] as const;
  return [
    {},
    ...kinds.flatMap((kind) =>
      (["non-negative", "non-positive"] as const).map((rewardSign) => ({ ...kind, shapes, rewardSign })),
    ),
  ];
}

/** Problems to optimise under a criterion or, `withPolicy`, to evaluate a policy of. */
export function arbitraryTrial(criterion: Criterion, withPolicy: boolean): fc.Arbitrary<Trial> {
  const models = fc.oneof(...modelKinds(criterion).map((kind) => arbitraryModel(kind)));
  return fc.tuple(models, arbitraryProblem(criterion), fc.boolean()).chain(([model, problem, randomised]) => {
    const policies = withPolicy ? arbitraryPolicy(model, { randomised }) : fc.constant(undefined);
    return policies.map((policy) => ({ model, problem: policy ? { ...problem, policy } : problem }) as Trial);
  });
}

/** To the end, from a wild guess, to a loose epsilon, stopped early, and exactly if the plugin can. */
export function waysToSolve(trial: Trial, { features }: Method): Trial[] {
  const startValues = trial.model.states.map((_, s) => (s % 2 ? -50 : 20) * (s + 1));
  const ways: TrialOptions[] = [
    { startValues },
    { epsilon: 0.5 },
    { maxIterations: 1 },
    { maxIterations: 3, startValues },
  ];
  if (features?.includes("exact") && (trial.model.time ?? "discrete") === "discrete" && !trial.problem.constraints) {
    ways.push({ exact: true });
  }
  return [trial, ...ways.map((options) => ({ ...trial, options }))];
}
