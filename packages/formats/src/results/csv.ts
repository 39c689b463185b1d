import { actionName, choicesTaken, isGainCriterion, type Solution, stageAt } from "@mdpkit/core";
import { csvRow } from "../table/cell-text.js";
import type { ResultOptions } from "./json.js";

/** A solution as lines of CSV, with a row for each action taken in each state. */
export function* resultCsv(solution: Solution, options: ResultOptions = {}): Generator<string> {
  const { model, exact } = solution;
  const epochs = options.allEpochs ? solution.epochs : undefined;
  const count = epochs ? Number(solution.problem.horizon) : 1;
  const frequencies = options.frequencies ? solution.frequencies : undefined;
  let randomises = Boolean(solution.constraints?.length || solution.rule.weights);
  for (let epoch = 2; epoch <= count; epoch++) randomises ||= epochs?.(epoch).rule.weights !== undefined;
  const hasGain = isGainCriterion(solution.criterion);
  const titles = hasGain ? ["gain", "bias"] : ["value"];

  yield csvRow([
    ...(epochs ? ["epoch"] : []),
    ...["state", "action"],
    ...(randomises ? ["probability"] : []),
    ...titles,
    ...(exact ? titles.map((title) => `exact_${title}`) : []),
    ...(frequencies ? ["frequency"] : []),
  ]);
  for (let epoch = 1; epoch <= count; epoch++) {
    const { rule, values, exactValues } = epochs?.(epoch) ?? {
      rule: solution.rule,
      values: solution.values,
      exactValues: exact?.values,
    };
    const stage = stageAt(model, epoch);
    const columns = [
      ...(hasGain ? [solution.gain, solution.bias] : [values]),
      ...(exact ? (hasGain ? [exact.gain, exact.bias] : [exactValues]) : []),
    ];
    for (let state = 0; state < model.stateCount; state++) {
      for (const { choice, probability } of choicesTaken(stage, rule, state)) {
        yield csvRow([
          ...(epochs ? [epoch] : []),
          ...[model.stateName(state), actionName(stage, state, choice)],
          ...(randomises ? [probability] : []),
          ...columns.map((column) => column?.[state]),
          ...(frequencies ? [frequencies[choice]] : []),
        ]);
      }
    }
  }
}
