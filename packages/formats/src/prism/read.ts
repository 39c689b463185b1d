import {
  limits,
  type ModelDocument,
  type Numeric,
  quote,
  type ReadOptions,
  requireAtMost,
  type Source,
} from "@mdpkit/core";
import { type ExplicitChoice, ExplicitModel } from "../explicit/model.js";
import { fileError, located, refuse } from "../input/errors.js";
import { eachLine, figure, indexBelow, wholeNumber } from "../input/lines.js";
import { extensionOf } from "../input/sources.js";
import { previewOf, type TextOptions } from "../input/text.js";
import { filesBeside, type PrismFiles, sectionsOf } from "./companions.js";
import { type Header, readHeader } from "./header.js";
import { type Labels, readLabels } from "./labels.js";
import { RewardFile } from "./rewards.js";

interface Structure {
  readonly name?: string;
  readonly files: RewardFile[];
}

/** Reads PRISM's explicit files, or Storm's dialect of them, from the `.tra` and what stands beside it. */
export async function readPrism(source: Source, { signal }: ReadOptions): Promise<ModelDocument> {
  const warnings = new Set<string>();
  const options = { signal, warn: (warning: string): void => void warnings.add(warning) };
  const { text } = await previewOf(source);
  if (/^\.(lab|sta|[st]?rew)$/.test(extensionOf(source.name))) {
    throw fileError(source.name, 1, "This file goes with a .tra file. Give that one, and this is found beside it.");
  }
  const isJoined = extensionOf(source.name) === ".pexp" || /^#\s*Labels\s*$/m.test(text);
  const files = await (isJoined ? sectionsOf(source, options) : filesBeside(source, text, options.warn));
  const header = readHeader(source.name, isJoined ? (await previewOf(files.transitions)).text : text);
  const labels = await readLabels(files.labels, header.states ?? limits.states, options);
  const structures = await readStructures(files, header, options);
  if (structures.length === 0)
    warnings.add("No reward file (.srew or .trew) was found beside the transitions, so every reward is 0.");

  const reader = new TransitionReader(source.name, header, labels, structures);
  const last = await eachLine(files.transitions, options, (text, line) => {
    if (line > header.line && !text.startsWith("#")) reader.add(text.split(/\s+/), line);
  });
  try {
    const model = reader.finish(last);
    if (labels.highest.state >= model.state) {
      throw fileError(files.labels?.name ?? "", labels.highest.line, `There is no state ${labels.highest.state}.`);
    }
    return model.finish(labels.states, warnings);
  } catch (error) {
    throw located(error, source.name, last);
  }
}

/** Files belong to one structure if they give one name or, giving none, have one suffix. */
async function readStructures({ rewards }: PrismFiles, header: Header, options: TextOptions): Promise<Structure[]> {
  const structures = new Map<string, Structure>();
  const named: [RewardFile, PrismFiles["rewards"][number]][] = [];
  for (const entry of rewards) {
    const file = new RewardFile(entry.source, entry.ofStates);
    await file.read(header, options);
    named.push([file, entry]);
  }
  for (const [file, { suffix, source }] of named) {
    const name = file.name ?? named.find(([other, entry]) => entry.suffix === suffix && other.name)?.[0].name ?? suffix;
    const structure = structures.get(name) ?? { name: name || undefined, files: [] };
    if (structure.files.some(({ ofStates }) => ofStates === file.ofStates)) {
      throw fileError(
        source.name,
        1,
        `Another file beside the .tra holds the same rewards, ${quote(name)}. Move one away.`,
      );
    }
    structure.files.push(file);
    structures.set(name, structure);
  }
  return [...structures.values()];
}

class TransitionReader {
  private readonly model: ExplicitModel;
  private choices: ExplicitChoice[] = [];
  private choiceCount = 0;
  private transitionCount = 0;
  private highest = -1;

  constructor(
    file: string,
    private readonly header: Header,
    private readonly labels: Labels,
    private readonly structures: readonly Structure[],
  ) {
    this.model = new ExplicitModel(
      file,
      structures.map(({ name }) => name),
      header.isContinuous,
    );
  }

  add(fields: readonly string[], line: number): void {
    const state = this.stateIn(fields[0], "state");
    if (state < this.model.state)
      refuse(`State ${state} comes after state ${this.model.state}. Sort the lines by state and choice.`);
    while (this.model.state < state) this.endState(line);
    const { hasChoices } = this.header;
    if (fields[1]?.includes(":")) {
      const label = fields.at(-1)?.includes(":") ? undefined : fields.at(-1);
      const pairs = fields.slice(1, label === undefined ? undefined : -1).map((pair) => pair.split(":"));
      if (pairs.some((pair) => pair.length !== 2)) refuse("In row form, each transition is written probability:state.");
      const choice = this.choiceAt(hasChoices ? this.choices.length : 0, label, line);
      for (const [weight, target] of pairs) this.addOutcome(choice, target, weight, line);
      return;
    }
    const [target, weight, label, extra] = fields.slice(hasChoices ? 2 : 1);
    const k = hasChoices ? wholeNumber(fields[1], "choice") : 0;
    this.addOutcome(this.choiceAt(k, hasChoices ? label : undefined, line), target, weight, line);
    if (extra !== undefined) refuse(`The line goes on with ${quote(extra)}, after the action's name.`);
  }

  finish(line: number): ExplicitModel {
    const { states = this.highest + 1, choices = this.choiceCount, transitions = this.transitionCount } = this.header;
    if (choices !== this.choiceCount || transitions !== this.transitionCount) {
      const found = `${this.choiceCount} and ${this.transitionCount}`;
      refuse(
        `The header promises ${choices} choices and ${transitions} transitions, and there are ${found}. Is the file cut short?`,
      );
    }
    while (this.model.state < states) this.endState(line);
    for (const { files } of this.structures) for (const file of files) file.requireAllTaken();
    return this.model;
  }

  private stateIn(text: string | undefined, what: string): number {
    const state = indexBelow(text, this.header.states ?? Infinity, what);
    requireAtMost(state + 1, limits.states, "states");
    this.highest = Math.max(this.highest, state);
    return state;
  }

  private choiceAt(k: number, label: string | undefined, line: number): ExplicitChoice {
    if (k > this.choices.length)
      refuse(`Choice ${k} comes before choice ${this.choices.length}. Number a state's choices from 0, in order.`);
    if (k === this.choices.length) {
      this.choices.push({ line, label, outcomes: [] });
      this.choiceCount++;
    }
    return this.choices[k];
  }

  private addOutcome(
    choice: ExplicitChoice,
    target: string | undefined,
    weight: string | undefined,
    line: number,
  ): void {
    choice.outcomes.push({ line, target: this.stateIn(target, "next state"), weight: figure(weight, "probability") });
    this.transitionCount++;
  }

  private endState(line: number): void {
    const { state } = this.model;
    const take = (
      ofStates: boolean,
      k: number,
      exists: (target: number) => boolean,
    ): (Map<number, Numeric> | undefined)[] =>
      this.structures.map(({ files }) => files.find((file) => file.ofStates === ofStates)?.take(state, k, exists));
    for (const [k, { outcomes }] of this.structures.length > 0 ? this.choices.entries() : []) {
      const targets = new Set(outcomes.map(({ target }) => target));
      const rewards = take(false, k, (target) => targets.has(target));
      for (const outcome of outcomes) outcome.rewards = rewards.map((byTarget) => byTarget?.get(outcome.target));
    }
    const own = take(true, 0, () => true).map((reward) => reward?.get(0));
    this.model.addState(line, this.choices, own, this.labels.states.get("deadlock")?.has(state) ?? false);
    this.choices = [];
  }
}
