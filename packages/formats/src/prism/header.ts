import { limits, requireAtMost } from "@mdpkit/core";
import { located, refuse } from "../input/errors.js";
import { unsolvable, wholeNumber } from "../input/lines.js";
import { LINE_BREAK } from "../input/text.js";

/** The first line of a `.tra` file. Storm's dialect gives no counts. */
export interface Header {
  readonly line: number;
  readonly hasChoices: boolean;
  readonly isContinuous: boolean;
  readonly states?: number;
  readonly choices?: number;
  readonly transitions?: number;
}

const UNSOLVABLE: readonly [RegExp, string][] = [
  [/^ma$/i, "a Markov automaton"],
  [/^i(mdp|dtmc|pomdp)$/i, "an interval model"],
  [/^pomdp$/i, "a POMDP in PRISM's explicit format"],
  [/^(smg|stpg|csg)$/i, "a stochastic game"],
  [/^lts$/i, "a transition system without probabilities"],
];

/** The lines of a file's start that are neither blank nor comments, each with its number. */
function contentOf(start: string): [text: string, line: number][] {
  const lines = start.split(LINE_BREAK).map((text, i): [string, number] => [text.trim(), i + 1]);
  return lines.filter(([text]) => text !== "" && !text.startsWith("#"));
}

export function opensAsPrism(start: string): boolean {
  const [first = "", second = "0 0"] = contentOf(start.slice(0, 4096)).map(([text]) => text);
  return /^(mdp|dtmc|ctmc|ma|\d+(:\d+)?(\s+\d+){1,3})$/i.test(first) && /^[\d-]+\s+[\d.[-]/.test(second);
}

export function readHeader(file: string, start: string): Header {
  const [[text, line] = ["", 1]] = contentOf(start);
  try {
    const fields = text.split(/\s+/);
    const declared = /^[a-z]+$/i.test(text) ? text : (/^#\s*Transitions \((\w+)\)/m.exec(start)?.[1] ?? "");
    const kind =
      fields.length === 4 && /^[\d\s]+$/.test(text) && !declared ? "pomdp" : /^\d+:\d/.test(text) ? "smg" : declared;
    for (const [pattern, name] of UNSOLVABLE) if (pattern.test(kind)) refuse(unsolvable(name), "unsupported");
    const isContinuous = /^ct(mc|mdp)$/i.test(kind);
    if (/^(mdp|dtmc|ctmc)$/i.test(text)) return { line, hasChoices: /mdp/i.test(text), isContinuous };
    if (fields.length < 2 || fields.length > 3) {
      refuse('A .tra file opens with its numbers of states, choices and transitions, or with "mdp".');
    }
    const counts = fields.map((field) => wholeNumber(field, "count"));
    const [states, choices, transitions] = counts.length === 3 ? counts : [counts[0], undefined, counts[1]];
    requireAtMost(states, limits.states, "states");
    requireAtMost(choices ?? 0, limits.choices, "choices");
    requireAtMost(transitions, limits.transitions, "transitions");
    return { line, hasChoices: choices !== undefined, isContinuous, states, choices, transitions };
  } catch (error) {
    throw located(error, file, line);
  }
}
