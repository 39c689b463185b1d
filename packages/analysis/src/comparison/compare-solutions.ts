import { createTask, MdpError, type Solution, stageAt } from "@mdpkit/core";
import { reportedAction } from "./changes.js";
import { lossOf, rankLosses, roundingOf, stateLosses } from "./losses.js";
import type { PolicyChange, PolicyComparison } from "./types.js";
import { summarise } from "./words.js";

/**
 * Compares an optimum with a policy that was evaluated apart, on the same model cut off elsewhere, as an application
 * model does to suit each. States are matched by name, and only those that both have are compared.
 */
export function compareSolutions<S, A>(optimal: Solution<S, A>, present: Solution<S, A>): PolicyComparison<S, A> {
  if (optimal.criterion !== present.criterion || optimal.problem.constraints?.length) {
    throw new MdpError(
      "invalid-problem",
      "Two solutions can be compared only under one criterion, without constraints.",
    );
  }
  const task = createTask(optimal.model, optimal.problem);
  const errorBound = optimal.errorBound + present.errorBound + roundingOf(optimal, present);
  const hasStart = optimal.objective !== undefined && present.objective !== undefined;
  const states = rankLosses(stateLosses(task, optimal, present, errorBound));
  const findings = {
    ...(hasStart && { loss: Math.max(0, lossOf(task, optimal.objective, present.objective)) }),
    worstLoss: states[0]?.loss ?? 0,
    errorBound,
    converged: optimal.converged && present.converged,
    states,
    changes: states.flatMap(({ state }) => firstDifference(optimal, present, state) ?? []),
    constraints: [],
    optimal,
    present,
  };
  return { summary: summarise(findings), ...findings };
}

function firstDifference(optimal: Solution, present: Solution, state: string): PolicyChange | undefined {
  const { horizon } = optimal.problem;
  for (let epoch = 1; epoch <= (horizon ?? 1); epoch++) {
    const [optimalAction, action] = [optimal, present].map(({ model, rule, epochs }) =>
      reportedAction(stageAt(model, epoch), epochs?.(epoch).rule ?? rule, model.indexOfName(state)),
    );
    if (JSON.stringify(action) === JSON.stringify(optimalAction)) continue;
    return { state, ...(horizon !== undefined && { epoch }), action, optimalAction };
  }
  return undefined;
}
