import { actionName, choicesTaken, type Solution, stageAt } from "@mdpkit/core";
import type { Block } from "../terminal.js";
import { columnTexts, countText, figureText, fractionText } from "./figures.js";
import { type Column, table } from "./table.js";

/** A table of up to this many rows is shown whole. */
const MOST_ROWS = 25;
const ROWS_WHEN_CUT = 15;

/** The policy and its figures, cut short to fit a screen. */
export function policyTable(solution: Solution, allEpochs = false): Block[] {
  const { model, problem } = solution;
  const epochCount = allEpochs && solution.epochs ? Number(problem.horizon) : 1;
  const total = epochCount * model.stateCount;
  const rows = Array.from({ length: total > MOST_ROWS ? ROWS_WHEN_CUT : total }, (_, row) => {
    const [epoch, state] = [1 + Math.floor(row / model.stateCount), row % model.stateCount];
    const { rule, values, exactValues } = solution.epochs?.(epoch) ?? {
      ...solution,
      exactValues: solution.exact?.values,
    };
    const stage = stageAt(model, epoch);
    const actions = choicesTaken(stage, rule, state).map(({ choice, probability }, _, taken) => {
      const name = actionName(stage, state, choice) ?? "(end)";
      return taken.length > 1 ? `${name} (${figureText(100 * probability, 4)}%)` : name;
    });
    const { gain, bias, exact } = solution;
    const figures = gain ? [gain[state], bias?.[state]] : [values?.[state]];
    const fractions = gain ? [exact?.gain?.[state], exact?.bias?.[state]] : [exactValues?.[state]];
    return { epoch: String(epoch), state: model.stateName(state), actions, figures, fractions };
  });
  // Each further action of a rule that randomises gets a line of its own.
  const spread = (cells: readonly string[]): string[] =>
    rows.flatMap(({ actions }, row) => actions.map((_, line) => (line === 0 ? cells[row] : "")));
  const columns: Column[] = [
    ...(epochCount > 1 ? [{ title: "epoch", cells: spread(rows.map(({ epoch }) => epoch)), isFigure: true }] : []),
    { title: "state", cells: spread(rows.map(({ state }) => state)) },
    { title: "action", cells: rows.flatMap(({ actions }) => actions) },
    ...(solution.gain ? ["gain", "bias"] : ["value"]).flatMap((title, i) => [
      { title, cells: spread(columnTexts(rows.map(({ figures }) => figures[i] ?? Number.NaN))), isFigure: true },
      ...(solution.exact
        ? [
            {
              title: "exactly",
              cells: spread(rows.map(({ fractions }) => fractionText(fractions[i] ?? ""))),
              isFigure: true,
            },
          ]
        : []),
    ]),
  ];
  const rest = countText(total - rows.length, epochCount > 1 ? "more row" : "more state");
  return [table(columns), ...(total > rows.length ? [`  … and ${rest}. --out FILE.csv writes them all.`] : [])];
}
