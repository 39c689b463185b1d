import type { PolicyComparison } from "@mdpkit/analysis";
import type { ReportedRule } from "@mdpkit/core";
import type { Block } from "../terminal.js";
import { columnTexts, countText, figureText } from "./figures.js";
import { table } from "./table.js";

const MOST_CHANGES = 10;

/** The findings, without the two solutions. */
export function comparisonData({ optimal, present, ...findings }: PolicyComparison): object {
  return { ...findings, presentObjective: present.objective };
}

export function comparisonReport({ summary, changes, states }: PolicyComparison): Block[] {
  if (changes.length === 0) return [summary];
  const shown = changes.slice(0, MOST_CHANGES);
  const losses = new Map(states.map(({ state, loss }) => [state, loss]));
  const optional = (title: string, figures: (number | undefined)[]): Parameters<typeof table>[0] => {
    const cells = columnTexts(figures.map((figure) => figure ?? Number.NaN)).map((cell) => cell.replace("NaN", ""));
    return cells.some(Boolean) ? [{ title, cells, isFigure: true }] : [];
  };
  const lines = table([
    { title: "state", cells: shown.map(({ state }) => state) },
    ...optional(
      "epoch",
      shown.map(({ epoch }) => epoch),
    ),
    { title: "present action", cells: shown.map(({ action }) => actionText(action)) },
    { title: "best action", cells: shown.map(({ optimalAction }) => actionText(optimalAction)) },
    ...optional(
      "lost each time",
      shown.map(({ regret }) => regret),
    ),
    ...optional(
      "lost from here",
      shown.map(({ state }) => losses.get(state)),
    ),
  ]);
  const rest = changes.length - shown.length;
  return [
    summary,
    "",
    lines,
    ...(rest > 0 ? [`  … and ${countText(rest, "more change")}. --json lists them all.`] : []),
  ];
}

function actionText(action: ReportedRule[string]): string {
  if (action === null || typeof action === "string") return action ?? "(end)";
  return Object.entries(action)
    .map(([name, share]) => `${name} (${figureText(100 * share, 3)}%)`)
    .join(", ");
}
