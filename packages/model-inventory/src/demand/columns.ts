import { type MdpError, parameterError, quote, quoteList, type Table } from "@mdpkit/core";

const QUANTITY = /\b(quantity|quantities|qty|units?|demand|sold|pieces|pcs|usage|consumption)\b/;
/** A quantity, unless a column that is surely one stands beside it. */
const SALES = /\b(sales?|volume)\b/;
const MONEY_OR_STOCK =
  /\b(price|cost|revenue|value|turnover|profit|margin|discount|usd|eur|gbp|stock|inventory|hand|returns?|returned|forecast)\b|[$€£¥%]/;
const LABEL =
  /\b(date|time|timestamp|day|week|wk|month|quarter|year|period|season|id|sku|code|ean|upc|index|row|no|store|product|item|promo|promotion|holiday)\b/;

/** The first column whose heading has one of these words and no other, or -1. */
export function columnNamed(table: Table, words: RegExp): number {
  return table.columns.findIndex((heading) => words.test(plain(heading)));
}

/** The column that a parameter names, by its heading or by its place from 1. */
export function chosenColumn(table: Table, parameter: string, name: string): number {
  const matches = [...table.columns.keys()].filter((column) => same(table.columns[column], name));
  if (matches.length === 1) return matches[0];
  const place = Number(name);
  if (matches.length === 0 && Number.isInteger(place) && place >= 1 && place <= table.columns.length) return place - 1;
  const fault = `is ${quote(name)}, but ${quote(table.source)} has ${matches.length ? "several such columns" : "no such column"}`;
  throw parameterError(
    parameter,
    `${fault}. Use one of ${headings(table, [...table.columns.keys()])}, or a place from 1`,
  );
}

/** The one column that can be the units sold. Where there is doubt, the user must name it. */
export function quantityColumn(table: Table, taken: readonly number[]): number {
  const free = [...table.columns.keys()].filter((column) => !taken.includes(column));
  const has = (words: RegExp) => (column: number) => words.test(plain(table.columns[column]));
  if (table.columns.length === 1 && free.length === 1 && !has(MONEY_OR_STOCK)(0)) return 0;
  const open = free.filter((column) => !has(MONEY_OR_STOCK)(column) && !has(/\b(id|code|date)\b/)(column));
  const numeric = open.filter((column) => isMostlyNumbers(table, column));
  const tiers = [
    numeric.filter(has(QUANTITY)),
    numeric.filter(has(SALES)),
    // A column so named but full of faults is still the one: its first bad cell is then refused by line.
    open.filter((column) => has(QUANTITY)(column) || has(SALES)(column)),
    numeric.filter((column) => !has(LABEL)(column) && !countsRows(table, column)),
  ];
  const found = tiers.find((tier) => tier.length > 0) ?? [];
  if (found.length === 1) return found[0];
  throw unclear(table, found.length > 0 ? found : free);
}

export function heading(table: Table, column: number): string {
  return table.columns[column] || String(column + 1);
}

function unclear(table: Table, columns: readonly number[]): MdpError {
  const doubt = `it is not clear which column of ${quote(table.source)} holds the units sold`;
  return parameterError("demandColumn", `is needed, since ${doubt}. Name one of ${headings(table, columns)}`);
}

function headings(table: Table, columns: readonly number[]): string {
  return quoteList(columns.map((column) => heading(table, column)));
}

function same(heading: string, name: string): boolean {
  return heading.trim().toLowerCase() === name.trim().toLowerCase();
}

/** "unitsSold" and "Units_sold" become "units sold". */
function plain(heading: string): string {
  return heading
    .replace(/([a-z])([A-Z])/g, "$1 $2")
    .replace(/[_.\s-]+/g, " ")
    .trim()
    .toLowerCase();
}

function isMostlyNumbers({ rows }: Table, column: number): boolean {
  const filled = rows.map(({ cells }) => cells[column]).filter((cell) => cell?.text.trim());
  return 2 * filled.filter((cell) => cell.number !== undefined || cell.fault).length > filled.length;
}

/** Row numbers, and dates written as numbers, rise by even steps or are very large. */
function countsRows({ rows }: Table, column: number): boolean {
  const numbers = rows.map(({ cells }) => cells[column]?.number ?? Number.NaN);
  const steps = numbers.slice(1).map((number, row) => number - numbers[row]);
  return steps.length >= 2 && steps.every((step) => step > 0 && (step === steps[0] || numbers[0] > 30_000));
}
