import { MdpError, quote, type Table } from "@mdpkit/core";
import { chosenColumn, columnNamed, heading, quantityColumn } from "./columns.js";
import { type Demand, observed } from "./demand.js";

type Row = Table["rows"][number];

export interface Sales {
  /** One for each season, in the order that the table first names them. */
  readonly seasons: readonly Demand[];
  /** The heading of the column that was read. */
  readonly column?: string;
  readonly warnings: readonly string[];
}

const FEW_PERIODS = 10;
const DAY = 86_400_000;

/** Takes each row as a period's demand, or, beside a column of probabilities or frequencies, as a possible demand. */
export function readSales(given: Table, demandColumn?: string, seasonColumn?: string): Sales {
  const table = { ...given, rows: given.rows.filter(({ cells }) => cells.some((cell) => cell.text.trim() !== "")) };
  if (table.rows.length === 0) refuse(table, undefined, "it has no sales. Give a row for each period");
  const season = seasonColumn === undefined ? -1 : chosenColumn(table, "seasonColumn", seasonColumn);
  const weight = table.columns.length > 1 ? columnNamed(table, /^(probability|prob|p|chance|frequency|freq)$/) : -1;
  const quantity =
    demandColumn === undefined
      ? quantityColumn(table, [season, weight])
      : chosenColumn(table, "demandColumn", demandColumn);
  requireOneProduct(table);

  const groups = new Map<string, Row[]>();
  for (const row of table.rows) {
    if (row.cells.some(({ text }) => /^\s*((grand |sub-?)?totals?|sum|average|mean):?\s*$/i.test(text))) {
      refuse(table, row, "this row sums up others. Remove it, so that each row is one period");
    }
    const name = season < 0 ? "all" : (row.cells[season]?.text.trim().toLowerCase() ?? "");
    if (name === "") refuse(table, row, `${quote(heading(table, season))} is empty. Give each row its season`);
    if (!groups.get(name)?.push(row)) groups.set(name, [row]);
  }
  const seasons = [...groups.values()].map((rows) => {
    const quantities = rows.map((row) => readCell(table, row, quantity, true));
    const weights =
      weight < 0 || weight === quantity ? undefined : rows.map((row) => readCell(table, row, weight, false));
    if (weights?.every((share) => share === 0)) refuse(table, rows[0], "every weight is 0. Give some demand a chance");
    return observed(quantities, weights);
  });
  const fewest = [...groups.values()].reduce((least, rows) => Math.min(least, rows.length), Infinity);
  const thin = `Demand rests on only ${fewest} period${fewest > 1 ? "s" : ""} of sales, so it may well vary more than the rule allows for.`;
  const warnings = weight >= 0 ? [] : [...(fewest < FEW_PERIODS ? [thin] : []), ...checkDates(table)];
  return { seasons, column: heading(table, quantity), warnings };
}

function refuse({ source }: Table, row: Row | undefined, fault: string): never {
  const place = row ? `${quote(source)}, line ${row.line}` : quote(source);
  throw new MdpError("invalid-file", `In ${place}, ${fault}.`, { file: source, line: row?.line, parameter: "demand" });
}

function readCell(table: Table, row: Row, column: number, whole: boolean): number {
  const { text = "", number, fault } = row.cells[column] ?? {};
  if (number !== undefined && number >= 0 && number < Infinity && (!whole || Number.isInteger(number))) return number;
  const name = quote(heading(table, column));
  if (text.trim() === "") return refuse(table, row, `${name} is empty. Write 0 if nothing was sold, or remove the row`);
  const advice = fault?.replace(/\.$/, "") ?? `It must be a ${whole ? "whole number of units" : "number"}, 0 or more`;
  return refuse(table, row, `${name} is ${quote(text)}. ${advice[0].toUpperCase()}${advice.slice(1)}`);
}

function requireOneProduct(table: Table): void {
  const column = columnNamed(table, /^(sku|product|item|article|part)( (id|code|no|number|name))?$/);
  const product = ({ cells }: Row): string => cells[column]?.text.trim() ?? "";
  const first = product(table.rows[0]);
  const other = table.rows.find((row) => product(row) !== first && product(row) !== "");
  if (other) refuse(table, other, `${quote(product(other))} is a second product. Give the sales of one product only`);
}

/** Rows that are single sales, or periods left out for having none, would give the wrong demand. */
function checkDates({ source, columns, rows }: Table): string[] {
  const isDate = (column: number): boolean =>
    rows.every(({ cells }) => /^\d{4}-\d\d-\d\d/.test(cells[column]?.text.trim()));
  const column = [...columns.keys()].find(isDate);
  if (column === undefined) return [];
  const dated = rows
    .map(({ line, cells }) => ({ line, day: Date.parse(cells[column].text.trim().slice(0, 10)) / DAY }))
    .sort((a, b) => a.day - b.day);
  const gaps = dated.slice(1).map(({ line, day }, i) => ({ line, days: day - dated[i].day }));
  const usual = gaps.reduce((least, { days }) => Math.min(least, days), Infinity);
  const odd = gaps.find(({ days }) => (usual === 0 ? days === 0 : days > 1.5 * usual));
  if (!odd) return [];
  const fault =
    usual === 0
      ? "repeats a date. Each row is read as a whole period, so add up the rows of a period first"
      : `comes ${odd.days} days after the date before it. Periods with no row are not counted: add a 0 for any that had no sales`;
  return [`In ${quote(source)}, line ${odd.line} ${fault}.`];
}
