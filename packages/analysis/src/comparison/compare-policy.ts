import {
  createTask,
  MdpError,
  type Model,
  type NamedRule,
  type Problem,
  type Solution,
  type Solve,
  type SolveOptions,
} from "@mdpkit/core";
import { findChanges } from "./changes.js";
import { lossOf, rankLosses, roundingOf, stateLosses } from "./losses.js";
import type { ConstraintCheck, PolicyComparison, StateLoss } from "./types.js";
import { summarise } from "./words.js";

/** Compares the policy in use with the optimal one: what it loses, from which states, and which decisions to change. */
export async function comparePolicy<S, A>(
  solve: Solve,
  model: Model<S, A>,
  problem: Problem,
  policy: NamedRule | readonly NamedRule[],
  options: SolveOptions = {},
): Promise<PolicyComparison<S, A>> {
  if (policy === undefined) throw new MdpError("invalid-problem", "A comparison needs the present policy, by name.");
  const task = createTask(model, { ...problem, policy }, options);
  // A solver that the user names is for the optimum; it may not evaluate.
  const evaluate = (reward = problem.reward): Promise<Solution<S, A>> =>
    solve(model, { ...problem, policy, reward, constraints: undefined }, { ...options, solver: undefined });
  const present = await evaluate();
  const optimal: Solution<S, A> = await solve(model, { ...problem, policy: undefined }, options);
  const errorBound = optimal.errorBound + present.errorBound + roundingOf(optimal, present);

  const constraints: ConstraintCheck[] = [];
  for (const constraint of task.constraints) {
    const { cost, min = -Infinity, max = Infinity } = constraint;
    const measured = await evaluate(cost);
    const [level, slack] = [measured.objective as number, measured.errorBound + optimal.errorBound];
    constraints.push({ ...constraint, level, met: level >= min - slack && level <= max + slack });
  }
  const isConstrained = constraints.length > 0;
  const loss = task.initial && lossOf(task, optimal.objective as number, present.objective as number);
  const losses = isConstrained ? new Map<number, StateLoss>() : stateLosses(task, optimal, present, errorBound);
  const states = rankLosses(losses);
  const fallsShort = states.length > 0 || (loss ?? 0) > errorBound || constraints.some(({ met }) => !met);
  const losing = isConstrained ? [...model.stateOffsets.keys()] : [...losses.keys()];
  const findings = {
    ...(loss !== undefined && { loss: isConstrained ? loss : Math.max(loss, 0) }),
    worstLoss: isConstrained ? (loss as number) : (states[0]?.loss ?? 0),
    errorBound,
    converged: optimal.converged && present.converged,
    states,
    changes: fallsShort ? await findChanges(task, optimal, losing, 2 * errorBound, options.signal) : [],
    constraints,
    optimal,
    present,
  };
  return { summary: summarise(findings), ...findings };
}
