import { type NamedRule, type Numeric, quote, type Source, toNumber } from "@mdpkit/core";
import { fileError } from "../input/errors.js";
import { previewOf, type TextOptions } from "../input/text.js";
import { isObject, openJson, opensAsJson } from "../json/parse.js";
import { requireVersion } from "../json/version.js";
import { CellNumbers } from "../table/cell-numbers.js";
import { nameInCell } from "../table/cell-text.js";
import { columnsFor, hasRoles } from "../table/headers.js";
import { findHeader, isAside, isTotal, openRows, requireFit } from "../table/rows.js";
import { isResult } from "./json.js";

/** Each action's share in one state. A terminal state's action is `null`. */
type Taken = Map<string | null, Numeric>;
type Shares = Map<string, Taken>;

/** Reads a saved result or a bare policy, as a table or JSON, into what `problem.policy` takes. */
export async function readPolicy(source: Source, options: TextOptions = {}): Promise<NamedRule | NamedRule[]> {
  return opensAsJson(await previewOf(source)) ? jsonPolicy(source, options) : tablePolicy(source, options);
}

async function jsonPolicy(source: Source, options: TextOptions): Promise<NamedRule | NamedRule[]> {
  const file = await openJson(source, options);
  const { value } = file;
  if (isResult(value)) requireVersion(file, value);
  const policy = isObject(value) ? policyWithin(value) : value;
  if (isObject(policy) || (Array.isArray(policy) && policy.every(isObject))) return policy as NamedRule | NamedRule[];
  throw fileError(source.name, 1, 'A policy is an object with an action for each state, such as {"low": "order"}.');
}

function policyWithin(json: Record<string, unknown>): unknown {
  const { policy, epochs, problem, model } = json;
  if (Array.isArray(epochs)) return epochs.map((epoch) => epoch?.policy);
  if (isObject(model) && Array.isArray(model.choices)) return isObject(problem) ? problem.policy : undefined;
  // A bare policy may have a state named "policy", whose rule would be an action or hold only probabilities.
  const isShare = (share: unknown): boolean => toNumber(share) <= 1;
  const isWrapped = isResult(json) || (isObject(policy) && !Object.values(policy).every(isShare));
  return isWrapped || Array.isArray(policy) ? policy : json;
}

async function tablePolicy(source: Source, options: TextOptions): Promise<NamedRule | NamedRule[]> {
  const isHeader = (cells: readonly string[]): boolean => hasRoles(cells, ["state", "action"]);
  const rows = await openRows(source, options, isHeader);
  const header = await findHeader(
    source.name,
    rows,
    isHeader,
    "A policy's table needs a header with the columns state and action.",
  );
  const [state, action, probability, epoch] = (["state", "action", "probability", "epoch"] as const).map((role) => {
    const [column, twin] = columnsFor(header.cells, role);
    if (twin !== undefined) throw fileError(source.name, header.line, `Two columns hold the ${role}. Rename one.`);
    return column;
  });
  const byEpoch = new Map<number, Shares>();
  for await (const batch of rows.batches()) {
    for (const row of batch) {
      if (row.line <= header.line || isAside(row, header)) continue;
      // Were this a terminal state and no spreadsheet's total, it would need no row either.
      if (!row.cells[action] && isTotal(row)) continue;
      requireFit(source.name, row, header);
      const fail = (fault: string): never => {
        throw fileError(source.name, row.line, fault);
      };
      const number = (column: number | undefined): Numeric => {
        const cell = column === undefined ? "1" : (row.cells[column] ?? "");
        const fault = `The cell under ${quote(header.cells[column ?? 0])} is ${quote(cell)}. It must be a number.`;
        return new CellNumbers().read(cell, true) ?? fail(fault);
      };
      const name = nameInCell(row.cells[state] || fail("The state is empty. Fill it in, or remove the row."));
      const when = toNumber(number(epoch));
      const shares: Shares = byEpoch.get(when) ?? new Map();
      const taken: Taken = shares.get(name) ?? new Map();
      const chosen = row.cells[action] ? nameInCell(row.cells[action]) : null;
      if (taken.has(chosen) || taken.has(null) || (taken.size > 0 && (probability === undefined || chosen === null))) {
        fail(
          `The state ${quote(name)} is listed twice. List it once or, to randomise, give each action a probability.`,
        );
      }
      byEpoch.set(when, shares.set(name, taken.set(chosen, number(row.cells[probability] ? probability : undefined))));
    }
  }
  if (byEpoch.size === 0) throw fileError(source.name, header.line, "There are no rows below the header.");
  const rules = Array.from({ length: byEpoch.size }, (_, i) => {
    const shares = byEpoch.get(i + 1);
    if (shares) return ruleOf(shares, header.cells[probability]?.includes("%"));
    throw fileError(source.name, header.line, `There is no row for epoch ${i + 1}. Epochs run from 1, without gaps.`);
  });
  return epoch === undefined ? rules[0] : rules;
}

/** Under a header with a percent sign, a spreadsheet may hold either 25 or 0.25. The sum tells which. */
function asShares(taken: Taken): Taken {
  const sum = [...taken.values()].reduce((total: number, share) => total + toNumber(share), 0);
  return Math.abs(sum - 100) > 1
    ? taken
    : new Map([...taken].map(([action, share]) => [action, toNumber(share) / 100]));
}

function ruleOf(shares: Shares, isPercent: boolean): NamedRule {
  return Object.fromEntries(
    Array.from(shares, ([state, given]) => {
      const taken = isPercent ? asShares(given) : given;
      const [[action, share]] = taken;
      return [state, taken.size === 1 && (share === 1 || action === null) ? action : Object.fromEntries(taken)];
    }),
  );
}
