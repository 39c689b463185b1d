import {
  breathe,
  createModel,
  type ModelDocument,
  type Numeric,
  quote,
  type ReadOptions,
  type Source,
  StageBuilder,
  toNumber,
} from "@mdpkit/core";
import { located, refuse } from "../input/errors.js";
import { FULLY_OBSERVED, figure } from "../input/lines.js";
import { wholeText } from "../input/text.js";
import { Preamble } from "./preamble.js";
import { type Statement, statementsOf } from "./statements.js";
import { ANY, Distributions, type Entry, RewardTable, requireWork } from "./tables.js";

const INDICES = {
  T: ["actions", "states", "states"],
  O: ["actions", "states", "observations"],
  R: ["actions", "states", "states", "observations"],
} as const;

/** Reads Cassandra's `.mdp` format, or the fully observed model of a `.pomdp`. */
export async function readCassandra(source: Source, { signal }: ReadOptions): Promise<ModelDocument> {
  const warnings: string[] = [];
  const text = await wholeText(source, { signal, warn: (warning) => warnings.push(warning) });
  const preamble = new Preamble();
  let entries: Entries | undefined;
  let line = 1;
  try {
    for (const statement of statementsOf(source.name, text)) {
      line = statement.line;
      if (statement.keyword.length === 1) {
        entries ??= new Entries(preamble);
        entries.add(statement);
      } else if (entries && /^(states|actions|observations)$/.test(statement.keyword)) {
        refuse(`The ${statement.keyword} must be declared before the first T, O or R.`);
      } else preamble.add(statement);
    }
    entries ??= new Entries(preamble);
    const [states, actions] = [preamble.space("states"), preamble.space("actions")];
    const builder = new StageBuilder<string>({ stateName: states.stateName, allowRounded: true });
    const lastLine = line;
    for (let state = 0; state < states.stateCount; state++) {
      if (state % 64 === 0) await breathe(signal);
      for (let action = 0; action < actions.stateCount; action++) {
        const row = entries.transitions.row(action, state);
        line = row.line ?? lastLine;
        builder.beginChoice(actions.stateName(action));
        for (const [next, probability] of row.figures)
          builder.addOutcome(next, probability, entries.reward(action, state, next));
        builder.endChoice();
      }
      builder.endState();
    }
    if (preamble.isPomdp) warnings.push(FULLY_OBSERVED);
    const { objective, discount, start } = preamble;
    const model = createModel({
      states,
      stage: builder.finish(),
      objective,
      warnings: [...warnings, ...builder.warnings],
    });
    const initial =
      start && Object.fromEntries(Array.from(start, ([state, share]) => [states.stateName(state), share]));
    return { model, problem: { ...(discount !== undefined && { discount }), ...(initial && { initial }) } };
  } catch (error) {
    throw located(error, source.name, line);
  }
}

/** The `T`, `O` and `R` statements of a file. */
class Entries {
  readonly transitions: Distributions;
  private readonly observations: Distributions;
  private readonly rewards: RewardTable;
  private readonly sizes: Record<"actions" | "states" | "observations", number>;
  private count = 0;
  private work = 0;

  constructor(private readonly preamble: Preamble) {
    const [states, actions] = [preamble.space("states").stateCount, preamble.space("actions").stateCount];
    const observations = preamble.isPomdp ? preamble.space("observations").stateCount : 1;
    requireWork(states * actions);
    this.sizes = { actions, states, observations };
    this.transitions = new Distributions(actions, states, states);
    this.observations = new Distributions(actions, states, observations);
    this.rewards = new RewardTable([actions, states, states, observations]);
  }

  add({ keyword, words, line }: Statement): void {
    const kinds = INDICES[keyword as keyof typeof INDICES];
    const indices: number[] = [];
    do {
      const [word, kind] = [words[2 * indices.length], kinds[indices.length]];
      if (word === undefined || kind === undefined)
        refuse(`"${keyword}:" takes from 1 to ${kinds.length} names between colons, and then figures.`);
      indices.push(word === "*" ? ANY : this.preamble.indexOf(kind, word));
    } while (words[2 * indices.length - 1] === ":");
    const sizes = kinds.slice(indices.length).map((kind) => this.sizes[kind]);
    const entry = {
      order: this.count++,
      line,
      indices,
      figures: this.figures(keyword, words.slice(2 * indices.length - 1), sizes),
    };
    (keyword === "T" ? this.transitions : keyword === "O" ? this.observations : this.rewards).add(entry);
  }

  /** The reward of a transition, averaged over what may be observed on arrival. */
  reward(action: number, state: number, next: number): Numeric {
    if (!this.rewards.dependsOnObservation) return this.rewards.at([action, state, next, 0]);
    const { figures } = this.observations.row(action, next);
    this.work += figures.size;
    requireWork(this.work);
    let [sum, total] = [0, 0];
    for (const [observation, probability] of figures) {
      sum += toNumber(probability) * toNumber(this.rewards.at([action, state, next, observation]));
      total += toNumber(probability) < 0 ? Number.NaN : toNumber(probability);
    }
    if (Math.abs(total - 1) <= 0.01) return sum / total;
    const names = [this.preamble.space("actions").stateName(action), this.preamble.space("states").stateName(next)].map(
      quote,
    );
    return refuse(
      `The chances of the observations after ${names.join(" in ")} must be 0 or more, and sum to 1.`,
      "invalid-model",
    );
  }

  private figures(keyword: string, words: readonly string[], sizes: readonly number[]): Entry["figures"] {
    const word = keyword === "R" || words.length !== 1 ? "" : words[0];
    const { start } = this.preamble;
    const isReset = word === "reset" && keyword === "T" && sizes.length === 1;
    if (word === "identity" && sizes.length === 2 && sizes[0] === sizes[1]) return word;
    if (isReset && start) {
      this.work += sizes[0];
      requireWork(this.work);
      return Array.from({ length: sizes[0] }, (_, state) => start.get(state) ?? 0);
    }
    if (isReset || (word === "uniform" && sizes.length > 0)) return [`1/${sizes.at(-1)}`];
    const figures = words.map((text) => figure(text, keyword === "R" ? "reward" : "probability"));
    const needed = sizes.reduce((product, size) => product * size, 1);
    return figures.length === needed
      ? figures
      : refuse(`This entry needs ${needed} ${needed === 1 ? "number" : "numbers"}, and has ${figures.length}.`);
  }
}
