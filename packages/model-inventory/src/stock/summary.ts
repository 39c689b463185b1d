import { formatPercent, type Solution } from "@mdpkit/core";
import { worth } from "../worth.js";
import { isPlain, type OrderRule } from "./read-rules.js";
import type { Shop } from "./shop.js";
import type { SimpleOrderRule } from "./simple-rule.js";

const MOST_SPELLED_OUT = 4;
/** Enough for the hours of a day. */
const MOST_LISTED = 24;

export function summarise(shop: Shop, rules: readonly OrderRule[], solution: Solution, fillRate?: number): string {
  const stock = stockWords(shop);
  const runs: { from: number; to: number; words: string }[] = [];
  for (const [step, rule] of rules.entries()) {
    const [words, last] = [describeRule(rule, stock), runs.at(-1)];
    if (last?.words === words) last.to = step + 1;
    else runs.push({ from: step + 1, to: step + 1, words });
  }
  const unit = shop.horizon < Infinity ? "period" : "season";
  const spelled = runs.slice(0, runs.length > MOST_SPELLED_OUT ? 1 : undefined).map(({ from, to, words }) => {
    if (runs.length === 1) return `${words[0].toUpperCase()}${words.slice(1)}.`;
    return `In ${from === to ? `${unit} ${from}` : `${unit}s ${from} to ${to}`}, ${words}.`;
  });
  if (runs.length > MOST_SPELLED_OUT) spelled.push(describeCourse(rules, unit));
  if (solution.problem.policy) spelled.unshift("This is the given policy, which may not be the best.");
  if (!rules.every(isPlain)) spelled.push("No single reorder point and level fit: see the table.");
  const fromDelivery = shop.backlog && shop.leadTime > 0 && solution.criterion !== "average";
  const scope = fromDelivery ? ", with holding and shortage counted from the first delivery" : "";
  const service = fillRate === undefined ? "" : `, and meets ${formatPercent(fillRate)} of demand from stock`;
  return `${spelled.join(" ")} ${worth(solution)}${scope}${service}.`;
}

export function describeSimpleRule(shop: Shop, rule: SimpleOrderRule, solution: Solution): string {
  const words = describeRule({ ...rule, levels: [rule.orderUpTo, rule.orderUpTo] }, stockWords(shop));
  const { model, problem } = solution;
  const service = rule.fillRate === undefined ? "" : `, and meets ${formatPercent(rule.fillRate)}`;
  return `More simply, ${words}. ${worth({ model, problem, objective: rule.objective })}${service}.`;
}

function describeCourse(rules: readonly OrderRule[], unit: string): string {
  if (rules.length > MOST_LISTED || !rules.every((rule) => isPlain(rule) && !rule.exceptions)) {
    return `The rule then changes by ${unit}, as the details list.`;
  }
  const course = (figure: "reorderPoint" | "orderUpTo"): string =>
    rules.map((rule) => rule[figure] ?? "none").join(", ");
  return `By ${unit}, the reorder point is ${course("reorderPoint")}; and the level is ${course("orderUpTo")}.`;
}

function stockWords({ leadTime }: Shop): string {
  return leadTime > 0 ? "stock plus what is on order" : "stock";
}

function describeRule({ reorderPoint, orderUpTo, levels, exceptions = [] }: OrderRule, stock: string): string {
  if (levels === null) return "order nothing";
  const [least, most] = levels;
  const level = orderUpTo ?? (least === most ? least : `between ${least} and ${most}`);
  if (reorderPoint === null) return `orders raise the ${stock} to ${level}`;
  const asides = exceptions.map(({ stock: at, order, probability }) => {
    const action = order === 0 ? "order nothing" : `order up to ${at + order}`;
    return `; at exactly ${at}, ${action} instead ${formatPercent(probability)} of the time`;
  });
  return `when ${stock} is ${reorderPoint} or less, order up to ${level}${asides.join("")}`;
}
