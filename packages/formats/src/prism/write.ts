import type { Model, ModelDocument, WrittenDocument } from "@mdpkit/core";
import { IDENTIFIER, type Outline, outlineOf, type Structure } from "../explicit/outline.js";
import { type PlainChoice, plainChoices } from "../writing/choices.js";
import { COMPANIONS, stemOf } from "./companions.js";

/** A `.tra`, a `.lab`, and a `.trew` for each reward structure. */
export function writePrism(document: ModelDocument, name: string): WrittenDocument {
  const { model } = document;
  const outline = outlineOf("PRISM's format", document, IDENTIFIER);
  const { structures, warnings } = outline;
  const companions = new Map([[".lab", () => labelLines(model, outline)]]);
  for (const [i, structure] of structures.entries()) {
    companions.set(`${i > 0 ? i + 1 : ""}.trew`, () => rewardLines(model, structure));
  }
  function* transitions(): Generator<string> {
    yield `# Transitions (MDP)\n${COMPANIONS} ${[...companions.keys()].join(" ")}\n`;
    yield* entryLines(model, (choice, weight) => `${weight} ${outline.labelOf(choice) ?? ""}`.trimEnd());
  }
  const files = [
    [name, transitions] as const,
    ...Array.from(companions, ([ending, text]) => [stemOf(name) + ending, text] as const),
  ];
  return { files: files.map(([file, text]) => ({ name: file, text: { [Symbol.iterator]: text } })), warnings };
}

function* labelLines(model: Model, { labels, labelsOf }: Outline): Generator<string> {
  yield `# Labels\n${labels.map((label, i) => `${i}="${label}"`).join(" ")}\n`;
  for (let state = 0; state < model.stateCount; state++) {
    const own = labelsOf(state).map((label) => labels.indexOf(label));
    if (own.length > 0) yield `${state}: ${own.join(" ")}\n`;
  }
}

function* rewardLines(model: Model, { name, of }: Structure): Generator<string> {
  yield `# Reward structure${name === undefined ? "" : ` "${name}"`}\n# Transition rewards\n`;
  yield* entryLines(model, (choice) => (of(choice) === 0 ? undefined : String(of(choice))));
}

/** The counts, and then a line for each transition to which `entryOf` gives text. */
function* entryLines(
  model: Model,
  entryOf: (choice: PlainChoice, weight: string) => string | undefined,
): Generator<string> {
  function* lines(): Generator<string> {
    for (let state = 0; state < model.stateCount; state++) {
      for (const [k, choice] of plainChoices(model, state).entries()) {
        for (const [target, weight] of choice.weights) {
          const entry = entryOf(choice, String(weight));
          if (entry !== undefined) yield `${state} ${k} ${target} ${entry}\n`;
        }
      }
    }
  }
  let count = 0;
  for (const _ of lines()) count++;
  yield `${model.stateCount} ${model.rewards.length} ${count}\n`;
  yield* lines();
}
