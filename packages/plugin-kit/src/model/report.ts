// What the command, the web app and a sweep rely on in a model's report.
import type { Chart, Report } from "@mdpkit/core";
import { type Fault, fault } from "../findings.js";

/** What a missing figure leaves in a sentence. */
const SLIPS = /\bNaN\b|\bundefined\b|\[object /;

export function* reportFaults(report: Report): Generator<Fault> {
  const { summary, details, objective, errorBound, converged, solution } = report ?? {};
  if (typeof summary !== "string" || summary.trim() === "") yield fault("report", "it has no summary.");
  else if (SLIPS.test(summary)) yield fault("report", `its summary reads "${summary}".`);
  const odd = typeof details === "object" && details !== null ? notPlain(details, "details") : "details";
  if (odd) yield fault("report", `${odd} is not data that JSON can hold.`);
  if (Number.isNaN(objective)) yield fault("report", "its objective is NaN.");
  if (!(errorBound >= 0) || typeof converged !== "boolean") yield fault("bound", "it needs errorBound and converged.");
  if (converged && solution?.converged === false) yield fault("bound", "it has converged, and its solution has not.");
  yield* (report?.charts?.() ?? []).flatMap(chartFaults);
}

/** The path to the first part that JSON would lose. An infinity is allowed: results write it as text. */
function notPlain(value: unknown, path: string): string | undefined {
  if (typeof value !== "object" || value === null) {
    return Number.isNaN(value) || ["function", "bigint", "symbol"].includes(typeof value) ? path : undefined;
  }
  if (![Array.prototype, Object.prototype, null].includes(Object.getPrototypeOf(value))) return path;
  return Object.entries(value)
    .map(([key, part]) => notPlain(part, `${path}.${key}`))
    .find(Boolean);
}

function chartFaults({ title, xLabel, yLabel, points }: Chart): Fault[] {
  if (!title || !xLabel || !yLabel) return [fault("report", "a chart needs a title and labels for both axes.")];
  const canPlace = (place: number | string): boolean => typeof place === "string" || Number.isFinite(place);
  const stray = points.find(({ x, y }) => !canPlace(x) || !canPlace(y));
  return stray ? [fault("report", `the chart "${title}" has a point at (${stray.x}, ${stray.y}).`)] : [];
}
