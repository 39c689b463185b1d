import { limits, type Numeric, type Source } from "@mdpkit/core";
import { fileError, refuse } from "../input/errors.js";
import { Figures } from "../input/figures.js";
import { eachLine, figure, indexBelow, wholeNumber } from "../input/lines.js";
import type { TextOptions } from "../input/text.js";
import type { Header } from "./header.js";

/** The entries of one reward file, handed out in the order of the states and choices. */
export class RewardFile {
  name?: string;
  private readonly states = new Figures(Uint32Array);
  private readonly choices = new Figures(Uint32Array);
  private readonly targets = new Figures(Uint32Array);
  private readonly lines = new Figures(Uint32Array);
  private readonly amounts = new Figures(Float64Array);
  private order = new Uint32Array(0);
  private taken = 0;

  constructor(
    private readonly source: Source,
    readonly ofStates: boolean,
  ) {}

  async read(header: Header, options: TextOptions): Promise<void> {
    const width = this.ofStates ? 2 : header.hasChoices ? 4 : 3;
    const stateCount = header.states ?? limits.states;
    let promised: number | undefined;
    const last = await eachLine(this.source, options, (text, line) => {
      this.name ??= /^#\s*Reward structure:?\s*"(.+)"/.exec(text)?.[1];
      if (text.startsWith("#")) return;
      const fields = text.split(/\s+/);
      // Storm's dialect has no line of counts.
      if (promised === undefined && header.states !== undefined) {
        if (fields.length !== Math.max(2, width - 1) || wholeNumber(fields[0], "number of states") !== header.states) {
          refuse(
            `These counts do not fit the transitions, which have ${header.states} states. Is this another model's file?`,
          );
        }
        promised = wholeNumber(fields.at(-1), "number of entries");
        return;
      }
      if (fields.length !== width) refuse(`A reward's line needs ${width} fields here, and this has ${fields.length}.`);
      this.states.push(indexBelow(fields[0], stateCount, "state"));
      this.choices.push(width === 4 ? indexBelow(fields[1], limits.choices, "choice") : 0);
      this.targets.push(width > 2 ? indexBelow(fields[width - 2], stateCount, "next state") : 0);
      this.amounts.push(figure(fields[width - 1], "reward"));
      this.lines.push(line);
    });
    const { states, choices } = this;
    if (promised !== undefined && promised !== states.length) {
      throw fileError(
        this.source.name,
        last,
        `The header promises ${promised} entries, and there are ${states.length}. Is the file cut short?`,
      );
    }
    this.order = Uint32Array.from({ length: states.length }, (_, i) => i);
    const compare = (a: number, b: number): number => states.at(a) - states.at(b) || choices.at(a) - choices.at(b);
    if (this.order.some((i) => i > 0 && compare(i - 1, i) > 0)) this.order.sort(compare);
  }

  /** The rewards of a choice, by next state. A state's own is that of its choice 0 and next state 0. */
  take(state: number, choice: number, exists: (target: number) => boolean): Map<number, Numeric> {
    const rewards = new Map<number, Numeric>();
    for (; this.taken < this.order.length; this.taken++) {
      const i = this.order[this.taken];
      const ahead = this.states.at(i) - state || this.choices.at(i) - choice;
      if (ahead > 0) break;
      if (ahead < 0 || !exists(this.targets.at(i))) this.requireAllTaken();
      if (rewards.has(this.targets.at(i)))
        throw fileError(this.source.name, this.lines.at(i), "This reward is given twice.");
      rewards.set(this.targets.at(i), this.amounts.asWritten(i));
    }
    return rewards;
  }

  requireAllTaken(): void {
    if (this.taken === this.order.length) return;
    const fault = `This reward is for a ${this.ofStates ? "state" : "transition"} that the model does not have.`;
    throw fileError(this.source.name, this.lines.at(this.order[this.taken]), fault);
  }
}
