import type { ModelDocument, WrittenDocument } from "@mdpkit/core";
import { OWN_REWARD } from "../explicit/model.js";
import { outlineOf } from "../explicit/outline.js";
import { plainChoices } from "../writing/choices.js";

/** Printable, without spaces or square brackets, and not the word that stands for no name. */
const ACTION_NAME = /^(?!__NOLABEL__$)[^\s[\]\p{C}]+$/u;

export function writeDrn(document: ModelDocument, name: string): WrittenDocument {
  const { model } = document;
  const { structures, labelsOf, labelOf, warnings } = outlineOf("DRN", document, ACTION_NAME);
  function* text(): Generator<string> {
    const names = structures.map((structure) => structure.name ?? OWN_REWARD).join(" ");
    yield `@type: MDP\n@parameters\n\n@reward_models\n${names}\n`;
    yield `@nr_states\n${model.stateCount}\n@nr_choices\n${model.rewards.length}\n@model\n`;
    const nothing = structures.map(() => 0).join(", ");
    for (let state = 0; state < model.stateCount; state++) {
      yield `${[`state ${state} [${nothing}]`, ...labelsOf(state)].join(" ")}\n`;
      for (const choice of plainChoices(model, state)) {
        yield `\taction ${labelOf(choice) ?? "__NOLABEL__"} [${structures.map(({ of }) => of(choice)).join(", ")}]\n`;
        for (const [target, weight] of [...choice.weights].sort(([a], [b]) => a - b))
          yield `\t\t${target} : ${weight}\n`;
      }
    }
  }
  return { files: [{ name, text: { [Symbol.iterator]: text } }], warnings };
}
