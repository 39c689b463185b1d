import type { PathStep, Simulation } from "@mdpkit/analysis";
import { nameOf } from "@mdpkit/core";
import { csvRow } from "@mdpkit/formats";
import type { Block } from "../terminal.js";
import { columnTexts, figureText } from "./figures.js";
import { table } from "./table.js";

const STEPS_SHOWN = 8;

/** `objective` is the figure that a solver computed for the same policy, where one did. */
export function simulationReport(result: Simulation, objective: number | undefined): Block[] {
  const estimates = [["result", result] as const, ...Object.entries(result.costs)];
  const short = (value: number): string => figureText(value, 6);
  const steps = result.path.slice(0, STEPS_SHOWN);
  const firstRun = table([
    { title: "time", cells: columnTexts(steps.map(({ time }) => time)), isFigure: true },
    { title: "state", cells: steps.map(({ state }) => nameOf(state)) },
    { title: "action", cells: steps.map((step) => actionOf(step) ?? "(end)") },
    { title: "amount", cells: columnTexts(steps.map(({ reward }) => reward)), isFigure: true },
  ]);
  return [
    result.summary + (objective === undefined ? "" : ` The computed figure is ${short(objective)}.`),
    "",
    table([
      { title: "measure", cells: estimates.map(([name]) => name) },
      { title: "mean", cells: estimates.map(([, { mean }]) => short(mean)), isFigure: true },
      {
        title: "interval",
        cells: estimates.map(([, { interval }]) => interval.map(short).join(" to ")),
        isFigure: true,
      },
      { title: "standard deviation", cells: estimates.map(([, one]) => short(one.standardDeviation)), isFigure: true },
    ]),
    ...(steps.length > 0 ? ["", `With seed ${result.seed}, the first run begins:`, firstRun] : []),
  ];
}

/** The first run, a row for each decision. */
export function pathCsv({ path }: Simulation): string[] {
  return [
    csvRow(["epoch", "time", "state", "action", "reward"]),
    ...path.map((step) => csvRow([step.epoch, step.time, nameOf(step.state), actionOf(step), step.reward])),
  ];
}

function actionOf({ action }: PathStep): string | null {
  return action === null ? null : nameOf(action);
}
