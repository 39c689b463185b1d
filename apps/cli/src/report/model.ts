import { flagName, type Report } from "@mdpkit/core";
import { csvRow, type ResultOptions, resultJson } from "@mdpkit/formats";
import type { Block, Output } from "../terminal.js";
import { definitions } from "./definitions.js";
import { countText, exactText, figureText } from "./figures.js";
import { policyTable } from "./policy.js";
import { boundSentence, constraintTable, criterionText } from "./solution.js";

const MOST_ITEMS = 10;

/** An application model's answer, for programs: the solution's fields, and the model's own. */
export function modelData(name: string, report: Report, options: ResultOptions): object {
  const { summary, details, objective, errorBound, converged, solution } = report;
  const warnings = warningsOf(report);
  return {
    ...{ model: name, summary, details },
    ...(solution && resultJson(solution, options)),
    ...{ objective, errorBound, converged, warnings: warnings.length > 0 ? warnings : undefined },
  };
}

/** A row for each figure, named by its path, such as `indices.1`. */
export function* reportCsv({ objective, details, errorBound }: Report): Generator<string> {
  function* rows(path: string, value: unknown): Generator<string> {
    if (value === undefined) return;
    if (typeof value !== "object" || value === null) return yield csvRow([path, value as string | number | null]);
    const entries = Object.entries(value);
    for (const [i, [key, part]] of entries.entries()) yield* rows(`${path}.${isList(value) ? i + 1 : key}`, part);
  }
  yield csvRow(["name", "value"]);
  for (const [name, value] of Object.entries({ objective, ...details, errorBound })) yield* rows(name, value);
}

export function warningsOf({ warnings = [], solution }: Report): string[] {
  return [...new Set([...warnings, ...(solution?.warnings ?? [])])];
}

export function modelReport(report: Report, output: Output, allEpochs?: boolean): Block[] {
  const { summary, details, objective, errorBound, solution, needsTable } = report;
  const figures = Object.entries(details)
    .filter(([, value]) => value !== undefined && value !== null)
    .map(([name, value]) => [flagName(name).replaceAll("-", " "), detailText(value)] as const);
  if (objective !== undefined) figures.unshift(["objective", exactText(objective, solution?.exact?.objective)]);
  const method = solution && `Criterion: ${criterionText(solution.problem)}. Solver: ${solution.solver}. `;
  return [
    summary,
    ...(figures.length > 0 ? ["", definitions(figures, output)] : []),
    ...(solution ? constraintTable(solution) : []),
    ...(solution && (needsTable || allEpochs) ? ["", ...policyTable(solution, allEpochs)] : []),
    "",
    `${method ?? ""}${boundSentence(errorBound)}`,
  ];
}

function isList(value: object): boolean {
  return Array.isArray(value) || ArrayBuffer.isView(value);
}

function detailText(value: unknown): string {
  if (typeof value === "number") return figureText(value, 6);
  if (typeof value === "boolean") return value ? "yes" : "no";
  if (typeof value !== "object" || value === null) return String(value ?? "none");
  const entries = Object.entries(value);
  if (entries.length === 0) return "none";
  const isNested = (part: unknown): boolean => typeof part === "object" && part !== null;
  const inFull = `${countText(entries.length, "entry", "entries")}; --json lists them`;
  if (entries.length > MOST_ITEMS && entries.some(([, part]) => isNested(part))) return inFull;
  const items = entries.slice(0, MOST_ITEMS).map(([key, part]) => {
    const text = isNested(part) ? `(${detailText(part)})` : detailText(part);
    return isList(value) ? text : `${key} ${text}`;
  });
  const text = items.join(", ");
  if (text.length > 200 || text.includes("--json")) return inFull;
  return entries.length > MOST_ITEMS ? `${text}, … (${inFull})` : text;
}
