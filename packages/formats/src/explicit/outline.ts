import { actionName, type ModelDocument, type Numeric, quoteList } from "@mdpkit/core";
import type { PlainChoice } from "../writing/choices.js";
import { checkLosses } from "../writing/losses.js";
import { OWN_REWARD } from "./model.js";

export interface Structure {
  /** Left out for a model's own reward, unless its first named cost is the same. */
  readonly name?: string;
  of(choice: PlainChoice): Numeric;
}

/** What PRISM's and Storm's files share, with names that they can hold. */
export interface Outline {
  readonly structures: readonly Structure[];
  /** "init" and "deadlock" come first, as PRISM expects. */
  readonly labels: readonly string[];
  labelsOf(state: number): string[];
  /** Nothing where the choice must go by its number. */
  labelOf(choice: PlainChoice): string | undefined;
  readonly warnings: readonly string[];
}

export const IDENTIFIER = /^[A-Za-z_]\w*$/;

export function outlineOf(format: string, document: ModelDocument, actionPattern: RegExp): Outline {
  const { model, problem: { initial, ...problem } = {} } = document;
  const starts = Object.keys(initial ?? {});
  const start = starts.length === 1 ? model.indexOfName(starts[0]) : -1;
  const holdsStart = start >= 0 && (model.labels.get("init")?.join() ?? String(start)) === String(start);
  const warnings = checkLosses(format, { model, problem: holdsStart ? problem : document.problem }, ["discrete"]);
  if (model.objective === "min")
    warnings.push(`${format} holds no objective. These rewards are costs: solve with --objective min.`);

  const marked = new Map([
    ["init", new Set([Math.max(0, start)])],
    ["deadlock", new Set<number>()],
  ]);
  const changed = new Set<string>();
  for (const [name, states] of renamed(model.labels, changed)) marked.set(name, new Set(states));
  let keepsStates = true;
  for (let state = 0; state < model.stateCount; state++) {
    keepsStates &&= model.stateName(state) === String(state);
    for (let choice = model.stateOffsets[state], k = 0; choice < model.stateOffsets[state + 1]; choice++, k++) {
      const action = actionName(model, state, choice);
      if (action === null) marked.get("deadlock")?.add(state);
      else if (!actionPattern.test(action) && action !== String(k)) changed.add(action);
    }
  }
  const named = renamed(model.costs, changed);
  if (!keepsStates) warnings.push(`${format} holds no names of states: they are numbered from 0, in order.`);
  if (changed.size > 0) warnings.push(`${format} cannot hold these names, which were replaced: ${quoteList(changed)}.`);

  const isOwn = named[0]?.[1].every((figure, choice) => figure === model.rewards[choice]);
  const others = named
    .slice(isOwn ? 1 : 0)
    .map(([name, figures]): Structure => ({ name, of: ({ index }) => figures[index] }));
  const labels = [...marked.keys()];
  return {
    structures: [{ name: isOwn ? named[0][0] : undefined, of: ({ reward }) => reward }, ...others],
    labels,
    labelsOf: (state) => labels.filter((label) => marked.get(label)?.has(state)),
    labelOf: ({ action }) => (action !== null && actionPattern.test(action) ? action : undefined),
    warnings,
  };
}

/** Makes identifiers of the keys, and notes those that had to change. */
function renamed<T>(entries: ReadonlyMap<string, T>, changed: Set<string>): [string, T][] {
  const taken = new Set(entries.keys());
  return Array.from(entries, ([name, value]) => {
    if (IDENTIFIER.test(name) && name !== OWN_REWARD) return [name, value];
    let plain = name.replace(/\W/g, "_").replace(/^(?=\d|$)/, "_");
    while (taken.has(plain) || plain === OWN_REWARD) plain += "_";
    taken.add(plain);
    changed.add(name);
    return [plain, value];
  });
}
