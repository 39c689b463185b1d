import {
  listedStates,
  type Numeric,
  numberedStates,
  type Objective,
  quote,
  type StateSpace,
  toNumber,
} from "@mdpkit/core";
import { refuse } from "../input/errors.js";
import { figure } from "../input/lines.js";
import { numeric } from "../input/numbers.js";
import type { Statement } from "./statements.js";

type Kind = "states" | "actions" | "observations";

/** What a file declares before its entries. */
export class Preamble {
  discount?: Numeric;
  objective: Objective = "max";
  /** The chance of starting in each state that has one. */
  start?: Map<number, Numeric>;
  private readonly spaces = new Map<Kind, StateSpace>();

  get isPomdp(): boolean {
    return this.spaces.has("observations");
  }

  add({ keyword, words }: Statement): void {
    if (words.length === 0) refuse(`Nothing follows "${keyword}:".`);
    if (words.includes(":")) refuse(`${quote(words[words.indexOf(":") - 1] ?? ":")} is no keyword of this format.`);
    if (keyword === "discount") {
      this.discount = figure(words.join(" "), "discount");
      if (!(toNumber(this.discount) >= 0 && toNumber(this.discount) <= 1)) refuse("The discount must be from 0 to 1.");
    } else if (keyword === "values") {
      if (!/^(reward|cost)s?$/i.test(words.join(" ")))
        refuse(`The values are ${quote(words.join(" "))}. Write reward or cost.`);
      this.objective = /^cost/i.test(words[0]) ? "min" : "max";
    } else if (keyword.startsWith("start")) this.start = this.startOf(keyword, words);
    else {
      if (this.spaces.has(keyword as Kind)) refuse(`The ${keyword} are declared twice.`);
      const isCount = words.length === 1 && /^\d+$/.test(words[0]);
      if (isCount && Number(words[0]) === 0) refuse(`There must be at least one of the ${keyword}.`);
      this.spaces.set(keyword as Kind, isCount ? numberedStates(Number(words[0])) : listedStates(words));
    }
  }

  space(kind: Kind): StateSpace {
    return (
      this.spaces.get(kind) ??
      refuse(`The ${kind} are not declared. Put "${kind}:" at the top, with their number or names.`)
    );
  }

  /** By name or, failing that, by number. */
  indexOf(kind: Kind, word: string): number {
    const space = this.space(kind);
    const index = space.indexOfName(word);
    if (index >= 0) return index;
    return /^\d+$/.test(word) && Number(word) < space.stateCount
      ? Number(word)
      : refuse(`${quote(word)} is not among the ${kind}.`);
  }

  /** Nothing for a uniform start, which is the default. */
  private startOf(keyword: string, words: readonly string[]): Map<number, Numeric> | undefined {
    const count = this.space("states").stateCount;
    if (keyword === "start" && words.join() === "uniform") return undefined;
    const figures = words.map(numeric);
    const sum = figures.reduce((total: number, share) => total + toNumber(share), 0);
    if (keyword === "start" && words.length === count && Math.abs(sum - 1) < 0.01) {
      return new Map([...(figures as Numeric[]).entries()].filter(([, share]) => toNumber(share) !== 0));
    }
    if (
      keyword === "start" &&
      !Number.isNaN(sum) &&
      (words.some((word) => /\D/.test(word)) || new Set(words).size < words.length)
    ) {
      refuse(`The start needs ${count} probabilities that sum to 1, or names of states.`);
    }
    const listed = new Set(words.map((word) => this.indexOf("states", word)));
    const states =
      keyword === "start exclude" ? [...Array(count).keys()].filter((state) => !listed.has(state)) : [...listed];
    if (states.length === 0) refuse("The start excludes every state.");
    return new Map(states.map((state) => [state, `1/${states.length}`]));
  }
}
