import {
  limits,
  type ModelDocument,
  type Numeric,
  quote,
  type ReadOptions,
  requireAtMost,
  type Source,
} from "@mdpkit/core";
import { addLabel, type ExplicitChoice, ExplicitModel, OWN_REWARD, type Rewards } from "../explicit/model.js";
import { fileError, located, refuse } from "../input/errors.js";
import { eachLine, FULLY_OBSERVED, figure, indexBelow, unsolvable, wholeNumber } from "../input/lines.js";

const STATE = /^state\s+(\S+)(?:\s+!\S+)?(?:\s+\{\d+\})?(?:\s+\[([^"]*)\])?(?:\s+\{\d+\})?(\s.*)?$/;
const ACTION = /^action\s+([^[]+)(?:\[(.*)\])?$/;

/** Reads Storm's direct encoding. */
export async function readDrn(source: Source, { signal }: ReadOptions): Promise<ModelDocument> {
  const warnings = new Set<string>();
  const header = new Header();
  let body: Body | undefined;
  const last = await eachLine(source, { signal, warn: (warning) => warnings.add(warning) }, (text, line) => {
    if (text.startsWith("//")) return;
    if (body) body.add(text, line);
    else if (text === "@model") body = new Body(source.name, header);
    else header.add(text);
  });
  if (header.type === "pomdp") warnings.add(FULLY_OBSERVED);
  try {
    return (body ?? refuse("The file ends before its @model line.")).finish(warnings);
  } catch (error) {
    throw located(error, source.name, last);
  }
}

class Header {
  type?: string;
  states?: number;
  choices?: number;
  rewardNames: string[] = [];
  readonly placeholders = new Map<string, Numeric>();
  private section = "";

  add(text: string): void {
    const [, section = this.section, rest = text] = /^(@\w+):?(.*)$/.exec(text) ?? [];
    const value = rest.trim();
    this.section = section;
    if (value === "") return;
    switch (section) {
      case "@type":
        this.type = value.toLowerCase();
        if (/^(ma|markov ?automaton)$/.test(this.type)) refuse(unsolvable("a Markov automaton"), "unsupported");
        if (!/^(mdp|pomdp|dtmc|ctmc)$/.test(this.type))
          refuse(unsolvable(`a model of type ${quote(value)}`), "unsupported");
        return;
      case "@value_type":
        if (/interval/i.test(value)) refuse(unsolvable("an interval model"), "unsupported");
        if (/parametric|function/i.test(value)) refuse(unsolvable("a parametric model"), "unsupported");
        return;
      case "@parameters":
        refuse(unsolvable("a parametric model"), "unsupported");
        return;
      case "@placeholders": {
        const [name, number] = value.split(":").map((part) => part.trim());
        this.placeholders.set(name, figure(number, "placeholder"));
        return;
      }
      case "@reward_models":
        this.rewardNames = value.split(/\s+/);
        if (new Set(this.rewardNames).size < this.rewardNames.length)
          refuse("Two reward models have one name. Rename one.");
        return;
      case "@nr_states":
        this.states = wholeNumber(value, "number of states");
        requireAtMost(this.states, limits.states, "states");
        return;
      case "@nr_choices":
        this.choices = wholeNumber(value, "number of choices");
        requireAtMost(this.choices, limits.choices, "choices");
        return;
      default:
        refuse(`${quote(text)} does not belong in the header of a DRN file, which opens with "@type: MDP".`);
    }
  }
}

class Body {
  private readonly model: ExplicitModel;
  private readonly stateCount: number;
  private readonly labels = new Map<string, Set<number>>();
  private state?: { line: number; rewards: Rewards; choices: ExplicitChoice[] };
  private actionRewards?: Rewards;
  private choiceCount = 0;

  constructor(
    private readonly file: string,
    private readonly header: Header,
  ) {
    if (header.type === undefined) refuse('The header has no type. Add "@type: MDP".');
    this.stateCount = header.states ?? refuse("The header has no @nr_states.");
    // A reward model may have no name, and then the line of names is blank.
    const names = header.rewardNames.length > 0 ? header.rewardNames : [OWN_REWARD];
    const structures = names.map((name, i) => (i === 0 && name === OWN_REWARD ? undefined : name));
    this.model = new ExplicitModel(file, structures, header.type === "ctmc");
  }

  add(text: string, line: number): void {
    if (text.startsWith("state")) this.beginState(text, line);
    else if (text.startsWith("action")) this.beginChoice(text, line);
    else {
      const colon = text.indexOf(":");
      const choice = this.state?.choices.at(-1);
      if (colon < 0 || !choice)
        refuse(`Expected a state, an action or, after an action, "next : probability", but found ${quote(text)}.`);
      const target = indexBelow(text.slice(0, colon).trim(), this.stateCount, "next state");
      choice.outcomes.push({
        line,
        target,
        weight: this.figure(text.slice(colon + 1), "probability"),
        rewards: this.actionRewards,
      });
    }
  }

  finish(warnings: Iterable<string>): ModelDocument {
    this.endState();
    const { choices = this.choiceCount } = this.header;
    if (this.model.state !== this.stateCount || choices !== this.choiceCount) {
      const found = `${this.model.state} and ${this.choiceCount}`;
      refuse(
        `The header promises ${this.stateCount} states and ${choices} choices, and there are ${found}. Is the file cut short?`,
      );
    }
    return this.model.finish(this.labels, warnings);
  }

  private beginState(text: string, line: number): void {
    this.endState();
    const [, number, rewards, rest = ""] = STATE.exec(text) ?? refuse('A state is written as in "state 0 [1] init".');
    const state = indexBelow(number, this.stateCount, "state");
    if (state !== this.model.state)
      refuse(`State ${state} stands where state ${this.model.state} should. List them all, in order.`);
    for (const [word, quoted] of rest.matchAll(/"([^"]*)"|\S+/g)) {
      if (quoted === undefined && /[[\]]/.test(word))
        refuse(`A state's rewards stand in one pair of brackets, before its labels.`);
      addLabel(this.labels, quoted ?? word, state);
    }
    this.state = { line, rewards: this.rewards(rewards), choices: [] };
  }

  private beginChoice(text: string, line: number): void {
    const [, name, rewards] = ACTION.exec(text) ?? refuse('An action is written as in "action go [1]".');
    const label = name.trim() === "__NOLABEL__" ? undefined : name.trim();
    (this.state ?? refuse("An action comes before the first state.")).choices.push({ line, label, outcomes: [] });
    this.actionRewards = this.rewards(rewards);
    this.choiceCount++;
  }

  private endState(): void {
    if (!this.state) return;
    const { line, choices, rewards } = this.state;
    if (choices.length === 0) throw fileError(this.file, line, "This state has no action. Give it one that stays put.");
    this.model.addState(line, choices, rewards, this.labels.get("deadlock")?.has(this.model.state) ?? false);
  }

  private rewards(text = ""): Rewards {
    if (text.trim() === "") return [];
    const rewards = text.split(",").map((part) => this.figure(part, "reward"));
    const count = this.header.rewardNames.length || 1;
    return rewards.length === count
      ? rewards
      : refuse(`The brackets need one figure for each reward model: ${count}, not ${rewards.length}.`);
  }

  private figure(text: string, what: string): Numeric {
    return this.header.placeholders.get(text.trim()) ?? figure(text.trim(), what);
  }
}
