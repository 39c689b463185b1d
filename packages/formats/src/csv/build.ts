import {
  type Costs,
  createModel,
  isMdpError,
  listedStates,
  MdpError,
  type Model,
  type Numeric,
  quote,
  quoteList,
  StageBuilder,
} from "@mdpkit/core";
import { located, place, refuse } from "../input/errors.js";
import { MOST_WRITTEN } from "../input/figures.js";
import { lookalikes, terminalWarning } from "./spelling.js";
import { type Measure, NO_ACTION, type Transitions } from "./transitions.js";

/** With fewer observations, a share's standard error can pass 0.09. */
const FEW_OBSERVATIONS = 30;

/** Gathers a table's rows, which may be in any order, into choices. */
export class TableModel {
  private readonly names: string[] = [];
  /** For each name, its place among the states: those with rows first, as the file has them. */
  private readonly rank: Int32Array;
  private readonly builder: StageBuilder<string>;
  private readonly lumps: Measure[];
  private readonly rates: Measure[];
  private readonly thin: { label: string; total: number }[] = [];
  private readonly notes: string[] = [];
  private line: number;
  private firstGap?: string;

  constructor(
    private readonly file: string,
    private readonly table: Transitions,
  ) {
    this.line = table.header.line;
    this.rank = new Int32Array(table.stateNames.list.length).fill(-1);
    const usable = table.measures.filter((measure) => this.isUsable(measure));
    this.lumps = usable.filter(({ isRate }) => !isRate);
    this.rates = usable.filter(({ isRate }) => isRate);
    this.builder = new StageBuilder({
      stateName: (state) => this.names[state],
      time: table.layout.weighting === "rate" ? "continuous" : "discrete",
      allowRounded: true,
    });
  }

  build(warnings: Iterable<string>): Model<string, string> {
    const twins = [
      lookalikes("states", this.table.stateNames.list),
      lookalikes("actions", this.table.actionNames.list),
    ].flat();
    try {
      const { order, offsets } = this.sortByState();
      for (let state = 0; state < this.names.length; state++)
        this.addState(order.subarray(offsets[state], offsets[state + 1]));
      return createModel({
        states: listedStates(this.names),
        stage: this.builder.finish(),
        objective: this.table.layout.objective,
        warnings: [...warnings, ...this.builder.warnings, ...this.notes, ...twins, ...this.remarks()],
      });
    } catch (error) {
      if (!isMdpError(error)) throw error;
      const hints = error.message.includes("sum to 100.") ? ["If they are percentages, put % in the header."] : twins;
      throw located(new MdpError(error.code, [error.message, ...hints].join(" ")), this.file, this.line);
    }
  }

  /** A further column is a named cost if all that it holds is numbers. */
  private isUsable({ name, text, numberCount }: Measure): boolean {
    if (text && numberCount > 0) {
      const fault = `${quote(text.cell)} is not a number, so the column ${quote(name)} was left out of the named costs.`;
      this.notes.push(`${place(this.file, text.line)}: ${fault}`);
    }
    return name === undefined || (!text && numberCount > 0);
  }

  private sortByState(): { order: Uint32Array; offsets: Uint32Array } {
    const { rank, names } = this;
    const { states, stateNames } = this.table;
    const offsets = new Uint32Array(rank.length + 2);
    for (let row = 0; row < states.length; row++) {
      const state = states.at(row);
      if (rank[state] < 0) rank[state] = names.push(stateNames.list[state]) - 1;
      offsets[rank[state] + 2]++;
    }
    const withRows = names.length;
    for (const [state, name] of stateNames.list.entries()) if (rank[state] < 0) rank[state] = names.push(name) - 1;
    if (names.length > withRows) this.notes.push(terminalWarning(names.slice(withRows)));
    for (let i = 2; i < offsets.length; i++) offsets[i] += offsets[i - 1];
    const order = new Uint32Array(states.length);
    for (let row = 0; row < states.length; row++) order[offsets[rank[states.at(row)] + 1]++] = row;
    return { order, offsets };
  }

  private addState(rows: Uint32Array): void {
    const byAction = new Map<number, number[]>();
    for (const row of rows) {
      const action = this.table.actions.at(row);
      if (!byAction.get(action)?.push(row)) byAction.set(action, [row]);
    }
    for (const [action, group] of byAction) {
      this.line = this.table.lines.at(group[0]);
      if (action !== NO_ACTION) this.addChoice(this.table.actionNames.list[action], group);
      else if (
        byAction.size > 1 ||
        group.some((row) => this.table.measures.some((m) => m.name === undefined && m.figures.at(row)))
      ) {
        this.builder.beginChoice("");
        this.builder.refuse(
          "the action is empty, which marks a terminal state with no reward and no other rows. Fill it in",
        );
      }
    }
    this.builder.endState();
  }

  private addChoice(action: string, rows: readonly number[]): void {
    const { builder, table, lumps } = this;
    const { weighting } = table.layout;
    const isObserved = weighting === "count" || weighting === "step";
    const total = weighting === "probability" ? 1 : rows.reduce((sum, row) => sum + table.weights.at(row), 0);
    const rates = this.rates.length > 0 ? this.amounts(this.rates, (measure) => this.rateOf(measure, rows)) : undefined;
    // A choice that never ends has no outcome to carry its lump sums.
    const lump = total === 0 ? this.amounts(lumps, (measure) => this.amountAt(measure, rows[0], rows)) : undefined;
    builder.beginChoice(action, {
      reward: lump?.own,
      costs: lump?.named,
      rewardRate: rates?.own,
      costRates: rates?.named,
    });
    if (isObserved && total === 0) builder.refuse("it was never observed. Remove its rows, or give it a count");
    if (isObserved && total < FEW_OBSERVATIONS) {
      this.thin.push({ label: `${quote(action)} in ${quote(this.names[builder.state])}`, total });
    }
    for (const row of rows) {
      this.line = table.lines.at(row);
      const weight = isObserved ? this.share(table.weights.at(row), total) : table.weights.asWritten(row);
      const { own, named } = this.amounts(lumps, (measure) => this.amountAt(measure, row, rows));
      builder.addOutcome(this.rank[table.targets.at(row)], weight, own, named);
    }
    this.line = table.lines.at(rows[0]);
    builder.endChoice();
  }

  private share(count: number, total: number): Numeric {
    return this.table.lines.length <= MOST_WRITTEN ? `${count}/${total}` : count / total;
  }

  private amounts(
    measures: readonly Measure[],
    amountOf: (measure: Measure) => Numeric,
  ): { own?: Numeric; named?: Costs } {
    let own: Numeric | undefined;
    let named: Record<string, Numeric> | undefined;
    for (const measure of measures) {
      if (measure.name === undefined) own = amountOf(measure);
      else {
        named ??= Object.create(null) as Record<string, Numeric>;
        named[measure.name] = amountOf(measure);
      }
    }
    return { own, named };
  }

  private amountAt({ figures, column }: Measure, row: number, rows: readonly number[]): Numeric {
    if (!Number.isNaN(figures.at(row))) return figures.asWritten(row);
    const beside = rows[0] === row ? rows[1] : rows[0];
    if (beside !== undefined && figures.at(beside)) {
      this.firstGap ??=
        `${place(this.file, this.line)}: The empty cell under ${quote(this.table.header.cells[column])} counts as 0. ` +
        "If the choice earns the same whatever happens, repeat the figure on each of its rows.";
    }
    return 0;
  }

  /** A rate belongs to the whole choice, so its rows may leave it out but must not differ. */
  private rateOf({ figures, column }: Measure, rows: readonly number[]): number {
    const given = rows.filter((row) => !Number.isNaN(figures.at(row)));
    const odd = given.find((row) => figures.at(row) !== figures.at(given[0]));
    if (odd === undefined) return given.length > 0 ? figures.at(given[0]) : 0;
    this.line = this.table.lines.at(odd);
    return refuse(
      `The rows of one choice differ under ${quote(this.table.header.cells[column])}. Give them one figure.`,
      "invalid-model",
    );
  }

  private *remarks(): Generator<string> {
    yield* this.table.layout.doubts ?? [];
    yield* this.table.warnings;
    if (this.firstGap) yield this.firstGap;
    if (this.table.measures.every(({ name }) => name !== undefined)) {
      const named = [...this.lumps, ...this.rates].map(({ name }) => name as string);
      const advice = named.length > 0 ? ` Rename one of ${quoteList(named)}, or pick it with --reward.` : "";
      yield `The table has no column named reward or cost, so every reward is 0.${advice}`;
    }
    if (this.thin.length === 0) return;
    const fewest = this.thin.sort((a, b) => a.total - b.total).slice(0, 8);
    const list = fewest.map(({ label, total }) => `${label} (${total})`).join(", ");
    const subject = this.thin.length === 1 ? "1 choice rests" : `${this.thin.length} choices rest`;
    yield `${subject} on fewer than ${FEW_OBSERVATIONS} observations, too few to trust: ${list}${this.thin.length > 8 ? ", …" : "."}`;
  }
}
