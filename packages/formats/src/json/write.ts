import {
  MdpError,
  type Model,
  type ModelDocument,
  quote,
  type Stage,
  stageAt,
  type WrittenDocument,
} from "@mdpkit/core";
import { plainChoices, tidy } from "../writing/choices.js";
import { jsonText } from "./text.js";
import { FORMAT_VERSION } from "./version.js";

/** The model alone or, where there is a problem, a document with both. */
export function writeJson({ model, problem }: ModelDocument, name: string): WrittenDocument {
  const isGenerated = model.epochs !== undefined && model.epochs.listed === undefined;
  const horizon = Number(problem?.horizon);
  if (isGenerated && !(horizon >= 1)) {
    throw new MdpError(
      "invalid-problem",
      "The model makes its data epoch by epoch. Give a horizon, to say how many to write.",
    );
  }
  const epochs = isGenerated ? Array.from({ length: horizon }, (_, i) => i + 1) : (model.epochs?.listed ?? []);
  function* text(): Generator<string> {
    const hasProblem = Object.values(problem ?? {}).some((value) => value !== undefined);
    if (hasProblem) yield `{\n"problem": ${jsonText(problem, 0)},\n"model": `;
    yield* modelText(model, choiceLines(model, epochs, isGenerated));
    yield hasProblem ? "\n}\n" : "\n";
  }
  const warnings = isGenerated ? [`The file holds ${horizon} epochs. At any later one, its states are terminal.`] : [];
  return { files: [{ name, text: { [Symbol.iterator]: text } }], warnings };
}

function* modelText(model: Model, choices: Iterable<string>): Generator<string> {
  const names = Array.from({ length: model.stateCount }, (_, state) => model.stateName(state));
  const terminal = Array.from(model.terminalRewards ?? [], (reward, state) => [
    names[state],
    tidy(model.writtenTerminalRewards?.get(state) ?? reward),
  ]);
  const labels = Array.from(model.labels, ([label, states]) => [label, Array.from(states, (state) => names[state])]);
  const outline = {
    version: FORMAT_VERSION,
    objective: model.objective,
    time: model.time,
    states: names,
    ...(terminal.length > 0 && { terminal: Object.fromEntries(terminal.filter(([, reward]) => reward !== 0)) }),
    ...(labels.length > 0 && { labels: Object.fromEntries(labels) }),
  };
  yield "{\n";
  for (const [field, value] of Object.entries(outline)) yield `  "${field}": ${jsonText(value, 0)},\n`;
  yield '  "choices": [';
  let separator = "";
  for (const choice of choices) {
    yield `${separator}\n    ${choice}`;
    separator = ",";
  }
  yield "\n  ]\n}";
}

function* choiceLines(model: Model, epochs: readonly number[], isGenerated: boolean): Generator<string> {
  const usualOf = (state: number): object[] => (isGenerated ? [] : choicesOf(model, model, state));
  for (let state = 0; state < model.stateCount; state++) for (const choice of usualOf(state)) yield jsonText(choice, 0);
  for (const epoch of epochs) {
    const stage = stageAt(model, epoch);
    for (let state = 0; state < model.stateCount; state++) {
      const choices = choicesOf(model, stage, state);
      if (jsonText(choices, 0) === jsonText(usualOf(state), 0)) continue;
      if (choices.length === 0) {
        throw new MdpError(
          "unsupported",
          `JSON cannot hold the state ${quote(model.stateName(state))}, which is terminal only at epoch ${epoch}.`,
        );
      }
      for (const choice of choices) yield jsonText({ epoch, ...choice }, 0);
    }
  }
}

function choicesOf(model: Model, stage: Stage, state: number): object[] {
  const { timing } = stage;
  const choices = plainChoices(stage, state).filter(({ action }) => action !== null);
  return choices.map(({ index, action, reward, weights }) => {
    const named = (measures?: ReadonlyMap<string, Float64Array>): object | undefined =>
      measures?.size
        ? Object.fromEntries(Array.from(measures, ([name, figures]) => [name, figures[index]]))
        : undefined;
    return {
      state: model.stateName(state),
      action,
      reward,
      rewardRate: timing?.rewardRates[index],
      costs: named(stage.costs),
      costRates: named(timing?.costRates),
      sojourn: timing?.sojourns?.[index],
      [timing?.rates ? "rates" : "next"]: Object.fromEntries(
        Array.from(weights, ([target, weight]) => [model.stateName(target), weight]),
      ),
    };
  });
}
