import { comparePolicy, compareSolutions, type PolicyComparison } from "@mdpkit/analysis";
import { type BuiltModel, createTask, isMdpError, type Problem, type Solve, type SolveOptions } from "@mdpkit/core";

type Policy = NonNullable<Problem["policy"]>;

/**
 * `--compare` for an application model. Such a model cuts its states off to suit the policy at hand, so the user's
 * table may list other states than the optimum has. It is then evaluated on the model that `buildFor` makes for it.
 */
export async function compareWithModel(
  solve: Solve,
  built: BuiltModel,
  policy: Policy,
  buildFor: (policy: Policy) => Promise<BuiltModel>,
  options: SolveOptions,
): Promise<PolicyComparison> {
  if (fits(built, policy)) return comparePolicy(solve, built.model, built.problem, policy, options);
  const own = await buildFor(policy);
  const present = await solve(own.model, own.problem, { ...options, solver: undefined });
  return compareSolutions(await solve(built.model, built.problem, options), present);
}

function fits({ model, problem }: BuiltModel, policy: Policy): boolean {
  try {
    createTask(model, { ...problem, policy }).policy?.ruleAt(1);
    return true;
  } catch (error) {
    if (isMdpError(error)) return false;
    throw error;
  }
}
