import { limits, type Numeric, quote, requireAtMost, toNumber } from "@mdpkit/core";
import { fileError, located, refuse } from "../input/errors.js";
import { Figures, MOST_WRITTEN } from "../input/figures.js";
import { ambiguity, CellNumbers, type DecimalMark, settleMark } from "../table/cell-numbers.js";
import { nameInCell } from "../table/cell-text.js";
import type { Row, Rows } from "../table/rows.js";
import { Body } from "./body.js";
import type { Layout, MeasureColumn } from "./layout.js";

/** Names, numbered as they are first met. */
class Names {
  readonly list: string[] = [];
  private readonly numbers = new Map<string, number>();

  numberOf(cell: string): number {
    const name = nameInCell(cell);
    let number = this.numbers.get(name);
    if (number === undefined) {
      requireAtMost(this.list.length + 1, limits.states, "names");
      number = this.list.push(name) - 1;
      this.numbers.set(name, number);
    }
    return number;
  }
}

export interface Measure extends MeasureColumn {
  /** NaN where the cell is empty. */
  readonly figures: Figures;
  numberCount: number;
  /** The first cell that is no number. Only a further column may have one. */
  text?: { readonly line: number; readonly cell: string };
}

/** The action of a row that marks its state as terminal. */
export const NO_ACTION = 0xffffffff;

/** A model's table, by column, in the order of the file. */
export class Transitions {
  readonly stateNames = new Names();
  readonly actionNames = new Names();
  readonly lines = new Figures(Uint32Array);
  readonly states = new Figures(Uint32Array);
  readonly actions = new Figures(Uint32Array);
  readonly targets = new Figures(Uint32Array);
  readonly weights = new Figures(Float64Array);
  readonly measures: Measure[];
  readonly warnings: string[] = [];
  /** For each column and mark, the first figure in which that may group thousands or start the decimals. */
  readonly doubts = new Map<string, { line: number; column: number; cell: string }>();
  /** Whether a probability without a percent sign is too large to be a plain share. */
  passesOne = false;
  private previous?: Row;

  constructor(
    readonly header: Row,
    readonly layout: Layout,
    readonly numbers: CellNumbers,
  ) {
    this.measures = layout.measures.map((measure) => ({
      ...measure,
      figures: new Figures(Float64Array),
      numberCount: 0,
    }));
  }

  add(row: Row): void {
    const { layout } = this;
    requireAtMost(this.lines.length + 1, limits.transitions, "transitions");
    if (this.lines.length === MOST_WRITTEN) this.numbers.keepsDigits = false;
    const state = this.nameNumber(row, layout.state, this.stateNames, this.states);
    const target = this.stateNames.numberOf(this.required(row, layout.next));
    const isTerminal = !row.cells[layout.action] && state === target;
    this.actions.push(isTerminal ? NO_ACTION : this.nameNumber(row, layout.action, this.actionNames, this.actions));
    this.lines.push(row.line);
    this.states.push(state);
    this.targets.push(target);
    this.weights.push(layout.weighting === "step" ? 1 : this.weight(row));
    for (const measure of this.measures) measure.figures.push(this.amount(row, measure));
    this.previous = row;
  }

  /** Rows mostly repeat the state and action above, which then need no looking up. */
  private nameNumber(row: Row, column: number, names: Names, earlier: Figures): number {
    const cell = this.required(row, column);
    return cell === this.previous?.cells[column] ? earlier.at(earlier.length - 1) : names.numberOf(cell);
  }

  private required(row: Row, column: number): string {
    const advice = "Fill it in on every row, or remove the row if it is no transition.";
    return row.cells[column] || refuse(`The cell under ${quote(this.header.cells[column])} is empty. ${advice}`);
  }

  private weight(row: Row): Numeric {
    const { weight: column, weighting } = this.layout;
    const cell = this.required(row, column);
    const needsSign = this.layout.isPercent && !cell.includes("%");
    const weight = needsSign
      ? this.numbers.read(`${cell}%`, true)
      : this.number(row, column, weighting === "probability");
    if (weight === undefined) return this.notNumber(row, column);
    this.passesOne ||= needsSign === true && toNumber(weight) > 0.01;
    if (toNumber(weight) >= 0) return weight;
    return refuse(`The ${weighting} is ${quote(cell)}. It cannot be negative.`, "invalid-model");
  }

  private amount(row: Row, measure: Measure): Numeric {
    const cell = row.cells[measure.column];
    if (!cell) return Number.NaN;
    if (cell === this.previous?.cells[measure.column] && !this.numbers.keepsDigits)
      return measure.figures.at(measure.figures.length - 1);
    const amount = this.number(row, measure.column, false);
    if (amount !== undefined) measure.numberCount++;
    else if (measure.name === undefined) this.notNumber(row, measure.column);
    else measure.text ??= { line: row.line, cell };
    return amount ?? Number.NaN;
  }

  private number(row: Row, column: number, isShare: boolean): Numeric | undefined {
    const cell = row.cells[column];
    const number = row.numbers?.[column] ?? this.numbers.read(cell, isShare);
    if (this.numbers.guessed) {
      this.numbers.guessed = false;
      const kind = `${column} ${cell.includes(".")}`;
      if (!this.doubts.has(kind)) this.doubts.set(kind, { line: row.line, column, cell });
    }
    return number;
  }

  private notNumber(row: Row, column: number): never {
    const [cell, title] = [row.cells[column], this.header.cells[column]].map(quote);
    return refuse(
      `The cell under ${title} is ${cell}. It must be a number, such as 0.25, 25% or 1/4.`,
      "invalid-model",
    );
  }
}

/** Reads the rows below the header: twice, if decimal commas show only after a figure that turned on them. */
export async function readTransitions(
  file: string,
  rows: Rows,
  header: Row,
  layout: Layout,
  assumed: DecimalMark = ".",
): Promise<Transitions> {
  const table = new Transitions(header, layout, new CellNumbers(assumed));
  const body = new Body(file, header, layout, rows.separator);
  for await (const batch of rows.batches()) {
    for (const row of batch) {
      if (!body.holdsTransition(row)) continue;
      try {
        table.add(row);
      } catch (error) {
        throw located(error, file, row.line);
      }
    }
  }
  table.warnings.push(...body.warnings());
  // A spreadsheet keeps 0.5 where it shows 50%. Fewer than 100 percentages of 1 or less could not sum to 100.
  if (layout.isPercent && !table.passesOne && table.stateNames.list.length < 100) {
    return readTransitions(file, rows, header, { ...layout, isPercent: false }, assumed);
  }
  let mark: DecimalMark | undefined = assumed;
  for (const { line, column, cell } of table.doubts.values()) {
    const isCount = layout.weighting === "count" && column === layout.weight;
    mark = settleMark(table.numbers.marks, cell, rows.separator, isCount);
    if (!mark) throw fileError(file, line, `${ambiguity(cell)}.`);
  }
  return mark === assumed ? table : readTransitions(file, rows, header, layout, mark);
}
