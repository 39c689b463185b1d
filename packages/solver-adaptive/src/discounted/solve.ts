// Discounted problems, by policy iteration with inexact evaluation (6.4, 6.5). Each round improves the rule by a sweep,
// and evaluates it only as far as pays: by steps while they converge fast, and otherwise by a linear solve. Where news
// must travel far, a Gauss-Seidel pass in the graph's own order takes the place of evaluation. Whatever the route, one
// plain sweep on centred values gives the bound of 6.6; where rounding keeps that above epsilon, the answer is refined.
import { centre, extrapolate, refineDiscounted, spanBound } from "@mdpkit/bellman";
import { type Answer, type Steps, type Task, targetError } from "@mdpkit/core";
import { withKernel } from "@mdpkit/kernel";
import { evaluateBySteps, evaluateBySystem } from "../rounds/evaluation.js";
import { Improvement } from "../rounds/improvement.js";
import { createIterate, evaluationCost, type Iterate } from "../rounds/iterate.js";
import { lookAhead } from "./look-ahead.js";
import { Passes } from "./passes.js";
import { Schedule } from "./schedule.js";

export function solveDiscounted(task: Task): Steps {
  const epsilon = targetError(task);
  return withKernel(task.model, task, function* (kernel) {
    const iterate = createIterate(kernel, task.discount, task.startValues);
    const { isStopped, ...rough } = yield* converge(iterate, epsilon);
    if (isStopped || rough.errorBound <= epsilon) return { ...rough, statistics: iterate.counts };
    iterate.values.fill(0);
    const fine = yield* refineDiscounted(kernel, rough, task.discount, epsilon, (finer) => converge(iterate, finer));
    return { ...fine, statistics: iterate.counts };
  });
}

function* converge(iterate: Iterate, epsilon: number): Steps<Answer & { values: Float64Array; isStopped: boolean }> {
  const { kernel, discount, values, next, rule } = iterate;
  const improvement = new Improvement(iterate);
  const schedule = new Schedule(discount, epsilon);
  const passes = new Passes(iterate, schedule);
  for (;;) {
    centre(kernel, values);
    let change = improvement.sweep(schedule.expectsEnd);
    schedule.record(change, spanBound(kernel, change, discount), improvement.changedShare);
    if (schedule.isOver) change = improvement.plainChange();
    const isStopped = yield { errorBound: spanBound(kernel, change, discount).errorBound };
    if (isStopped || schedule.isOver) {
      return { ...extrapolate(next, rule, spanBound(kernel, improvement.plainChange(), discount)), isStopped };
    }

    const costBefore = evaluationCost(iterate);
    if (passes.isDue()) yield* passes.run();
    else if (!(yield* evaluateBySteps(iterate, schedule.wantedSpan))) {
      yield* passes.suitSlowModel() ? passes.run() : evaluateBySystem(iterate, schedule.wantedSpan);
    }
    if (!schedule.expectsEnd) yield* lookAhead(iterate, evaluationCost(iterate) - costBefore);
  }
}
