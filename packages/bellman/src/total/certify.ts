// Error bounds under total reward, for a policy that is given and for the result of any method.
import { ROUND_UP, totalValues } from "@mdpkit/chains";
import { type Answer, type Rule, type Steps, type Task, targetError, type Work } from "@mdpkit/core";
import { evaluateOrSettle } from "../exact/settle.js";
import { uncounted } from "../iteration/uncounted.js";
import { optimiseTotal } from "./optimise.js";

/** The total of a rule, which may randomise, in one iteration. */
export function evaluateTotal(task: Task, rule: Rule): Steps {
  return evaluateOrSettle(task, rule, function* () {
    return { rule, ...(yield* totalValues(task.model, rule, { threads: task.threads })) };
  });
}

/**
 * The answer that has these values and this rule, with its proved error bound. Residuals alone prove nothing here, so
 * the optimum is enclosed by policy iteration from the values given: one evaluation or two, if they are good.
 * Values left out are the rule's own. A rule left out is an optimal one, which a greedy rule need not be.
 */
export function* certifyTotal(task: Task, given: { values?: Float64Array; rule?: Rule }): Work<Answer> {
  const closely = { ...task, exact: false, policy: undefined, epsilon: targetError(task) / 64 };
  const own = given.rule && (yield* uncounted(evaluateTotal(closely, given.rule)));
  const startValues = (own?.values ?? given.values)?.map((value) => (Math.abs(value) < 1e150 ? value : 0));
  const best = yield* uncounted(optimiseTotal({ ...closely, startValues }));
  const { rule, values: attained } = own ?? best;
  const values = (given.values ?? attained)?.slice();
  const loss = own ? distance(attained, best.values) + own.errorBound : 0;
  const errorBound = (Math.max(distance(values, best.values), loss) + best.errorBound) * ROUND_UP;
  // Both enclosures count, and another method's values have roundings of their own.
  return { rule, values, errorBound, roundingFloor: 4 * (best.roundingFloor ?? 0), warnings: best.warnings };
}

function distance(from: Float64Array = new Float64Array(), to: Float64Array = from): number {
  return from.reduce((most, value, s) => (value === to[s] ? most : Math.max(most, Math.abs(value - to[s]))), 0);
}
