import { quote, type Source } from "@mdpkit/core";
import { addLabel } from "../explicit/model.js";
import { refuse } from "../input/errors.js";
import { eachLine, indexBelow } from "../input/lines.js";
import type { TextOptions } from "../input/text.js";

export interface Labels {
  readonly states: Map<string, Set<number>>;
  /** The highest state that has a label, and its line. */
  highest: { state: number; line: number };
}

/** Reads PRISM's labels, which are declared with numbers, or Storm's, which are not. */
export async function readLabels(
  source: Source | undefined,
  stateCount: number,
  options: TextOptions,
): Promise<Labels> {
  const labels: Labels = { states: new Map(), highest: { state: -1, line: 1 } };
  const names = new Map<string, string>();
  const declare = (key: string, name: string): void => {
    names.set(key, name);
    labels.states.set(name, new Set());
  };
  let isDeclaring = false;
  if (!source) return labels;
  await eachLine(source, options, (text, line) => {
    if (text === "#DECLARATION" || text === "#END") isDeclaring = text !== "#END";
    else if (text.startsWith("#")) return;
    else if (isDeclaring) for (const name of text.split(/\s+/)) declare(name, name);
    else if (/^\d+="/.test(text)) for (const [, key, name] of text.matchAll(/\b(\d+)="([^"]*)"/g)) declare(key, name);
    else {
      const [first, ...keys] = text.split(/[\s:]+/).filter(Boolean);
      const state = indexBelow(first, stateCount, "state");
      if (state > labels.highest.state) labels.highest = { state, line };
      for (const key of keys) {
        addLabel(
          labels.states,
          names.get(key) ?? refuse(`The label ${quote(key)} is not declared at the top of the file.`),
          state,
        );
      }
    }
  });
  return labels;
}
