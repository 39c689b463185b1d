/**
 * Goals, with the meaning that PRISM gives them: `reach` is P=? [F goal], and `until` is R=? [F goal], in which a policy
 * that may miss the goal is worth infinity. Graph searches settle the states whose value is 0, 1 or infinite. The rest
 * make a total-reward model (chapter 7) with the same probabilities and rewards, so its error bound holds as it is.
 */
import { attractor, endComponents } from "@mdpkit/chains";
import { type Answer, type Context, MdpError, quote, type ReductionPlugin, type Task } from "@mdpkit/core";
import { type Plan, planOf } from "./plan.js";
import { Remainder } from "./remainder.js";
import { solveStopped } from "./stopped.js";

export function goals(): ReductionPlugin {
  return {
    kind: "reduction",
    name: "goals",
    description: "The reward until a label is reached, or the probability of reaching it",
    criteria: ["total", "finite-horizon", "discounted"],
    features: ["goal", "policy", "exact"],
    suitability: () => 50,
    declines: ({ problem, discount }) => {
      if (problem.reach === undefined) return problem.until === undefined ? "the problem has no goal" : undefined;
      return discount < 1 ? "the probability of reaching a goal takes no discount" : undefined;
    },
    reduce: (task, context) => {
      const goal = new Uint8Array(task.model.stateCount);
      for (const state of task.model.labels.get(labelOf(task)) ?? []) goal[state] = 1;
      return task.criterion === "total" ? solveTotal(task, goal, context) : solveStopped(task, goal, context);
    },
  };
}

function labelOf({ problem }: Task): string {
  return (problem.until ?? problem.reach) as string;
}

async function solveTotal(task: Task, goal: Uint8Array, context: Context): Promise<Answer> {
  const plan = planOf(task, goal);
  const remainder = new Remainder(task, plan);
  const rule = task.policy?.ruleAt(1);
  const solution = await context.solve(remainder.model, {
    criterion: "total",
    policy: rule && remainder.nameRule(rule),
  });
  const choices = rule?.choices ?? remainder.liftChoices(solution.rule.choices);
  const arrives = rule !== undefined || task.problem.until === undefined || alwaysArrives(task, goal, plan, choices);

  const sign = task.objective === "max" ? 1 : -1;
  const values = plan.values.map((settled, state) => {
    if (!Number.isNaN(settled)) return settled;
    const value = solution.values[remainder.nodeOf[state]];
    return task.problem.reach === undefined ? value : sign * Math.min(1, Math.max(0, sign * value)) + 0;
  });
  const fractions = solution.exact?.values;
  const exact =
    fractions &&
    Array.from(plan.values, (settled, state) =>
      Number.isNaN(settled) ? fractions[remainder.nodeOf[state]] : String(settled),
    );
  return {
    rule: rule ?? { choices },
    values,
    errorBound: arrives ? solution.errorBound : Infinity,
    roundingFloor: solution.roundingFloor,
    exact: exact && { values: exact, objective: exact[task.initial?.indexOf(1) ?? -1] },
    warnings: [...solution.warnings, ...warningsOf(task, goal, plan)],
  };
}

/** Whether the choices lead to the goal from every open state. Only a solve cut short, or a circuit that pays, fails. */
function alwaysArrives(task: Task, goal: Uint8Array, plan: Plan, choices: Uint32Array): boolean {
  const { model } = task;
  const { reached } = attractor(model, goal, (choice, state) => choices[state] === choice);
  const lost = plan.values.findIndex((settled, state) => Number.isNaN(settled) && !reached[state]);
  if (lost < 0) return true;
  const { inside } = endComponents(model, plan.allows);
  if (!inside.some((isInside, choice) => isInside && model.rewards[choice] > 0)) return false;
  throw new MdpError(
    "undefined-criterion",
    `From state ${quote(model.stateName(lost))}, negative costs make it pay to put off reaching ${quote(labelOf(task))} ` +
      "for ever. Make the costs on that circuit 0 or more, or give a discount or a horizon.",
  );
}

function* warningsOf(task: Task, goal: Uint8Array, { values }: Plan): Generator<string> {
  const label = quote(labelOf(task));
  if (!goal.includes(1)) yield `No state has the label ${label}.`;
  const count = values.filter((value) => Math.abs(value) === Infinity).length;
  const who = task.policy ? "the policy" : task.objective === "max" ? "some policy" : "every policy";
  if (count > 0)
    yield `From ${count} ${count === 1 ? "state" : "states"}, ${who} may never reach ${label}, which counts as infinite.`;
}
