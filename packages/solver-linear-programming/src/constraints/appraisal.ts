// What a constrained answer proves, without trusting how it was found. The policy is evaluated apart. For any prices
// μ ≥ 0, no policy that meets the limits earns more than μ·bounds plus the optimum of the rewards r − μ·costs.
import { type Answer, quote, type Rule, type Task, type Work } from "@mdpkit/core";
import type { Criterion } from "../criteria/criterion.js";
import { frequenciesOf } from "../criteria/occupation.js";
import { lagrangian, type NamedLimit } from "./limits.js";

/** A figure from the initial distribution, within `error` of the truth. `floor` is the part that is rounding. */
interface Estimate {
  readonly mean: number;
  readonly error: number;
  readonly floor: number;
}

interface Appraisal {
  readonly answer: Answer;
  readonly objective: Estimate;
  /** For each of the task's constraints. */
  readonly levels: readonly Estimate[];
}

/** A given policy's figures, with a warning for each constraint that it breaks. */
export function* evaluateUnderLimits(
  task: Task,
  criterion: Criterion,
  limits: readonly NamedLimit[],
  rule: Rule,
): Work<Answer> {
  const { answer, levels } = yield* appraise(task, criterion, rule);
  const warnings = limits.flatMap(({ name, constraint, sign, bound }) => {
    const { mean, error } = levels[constraint];
    if (sign * mean - bound <= error + 1e-9 * Math.abs(bound)) return [];
    const side = sign > 0 ? "above its max" : "below its min";
    return [`Under this policy ${quote(name)} is ${Number(mean.toPrecision(10))}, ${side} of ${sign * bound}.`];
  });
  return { ...answer, warnings };
}

/** The answer for a rule that is meant to be optimal at these prices. */
export function* certifyUnderLimits(
  task: Task,
  criterion: Criterion,
  limits: readonly NamedLimit[],
  rule: Rule,
  prices: readonly number[],
): Work<Answer> {
  const { answer, objective, levels } = yield* appraise(task, criterion, rule);
  const best = estimate(
    task,
    yield* criterion.optimise(lagrangian(task.model.rewards, limits, prices, true), rule.choices),
  );

  const shadowPrices = task.constraints.map(() => 0);
  let [ceiling, size, violation, overspent, pricedFloor] = [best.mean, Math.abs(best.mean), 0, 0, 0];
  for (const [k, { constraint, sign, bound }] of limits.entries()) {
    const { mean, error, floor } = levels[constraint];
    const excess = Math.max(0, sign * mean - bound + error);
    violation = Math.max(violation, excess);
    shadowPrices[constraint] += sign * prices[k];
    if (prices[k] === 0) continue;
    ceiling += prices[k] * bound;
    size += Math.abs(prices[k] * bound);
    overspent += prices[k] * excess;
    pricedFloor += prices[k] * floor;
  }
  const rounding = (limits.length + 2) * Number.EPSILON * (size + Math.abs(objective.mean));
  const gap = Math.abs(ceiling - objective.mean) + best.error + objective.error + rounding + overspent;
  return {
    ...answer,
    constraints: answer.constraints?.map((result, k) => ({ ...result, shadowPrice: shadowPrices[k] })),
    errorBound: Math.max(answer.errorBound, gap, violation) * (1 + 8 * Number.EPSILON),
    roundingFloor: Math.max(answer.roundingFloor ?? 0, best.floor + objective.floor + 2 * (rounding + pricedFloor)),
  };
}

function* appraise(task: Task, criterion: Criterion, rule: Rule): Work<Appraisal> {
  const { model, constraints } = task;
  const own = yield* criterion.evaluate(model.rewards, rule);
  const objective = estimate(task, own);
  const levels: Estimate[] = [];
  for (const { cost } of constraints) {
    levels.push(estimate(task, yield* criterion.evaluate(model.costs.get(cost) as Float64Array, rule)));
  }
  const { visits } = yield* criterion.occupy(rule, task.initial as Float64Array);
  const answer: Answer = {
    ...own,
    objective: objective.mean,
    frequencies: frequenciesOf(model, rule, visits),
    constraints: constraints.map((constraint, k) => ({ ...constraint, level: levels[k].mean, shadowPrice: 0 })),
    errorBound: Math.max(objective.error, ...levels.map(({ error }) => error)),
    roundingFloor: Math.max(objective.floor, ...levels.map(({ floor }) => floor)),
  };
  return { answer, objective, levels };
}

/** Sums differences from one figure, so that rounding grows with their spread and not with their size. */
function estimate(task: Task, { values, gain, errorBound, roundingFloor = 0 }: Answer): Estimate {
  const [initial, figures] = [task.initial as Float64Array, (values ?? gain) as Float64Array];
  const base = figures[initial.findIndex((chance) => chance > 0)];
  let [sum, size, total, count] = [0, 0, 0, 0];
  for (const [state, chance] of initial.entries()) {
    if (chance === 0) continue;
    sum += chance * (figures[state] - base);
    size += chance * Math.abs(figures[state] - base);
    total += chance;
    count++;
  }
  const mean = base + sum / total;
  const rounding = Number.EPSILON * (Math.abs(mean) + (count + 2) * size);
  return { mean, error: errorBound + rounding, floor: roundingFloor + rounding };
}
