import { escapeControls } from "@mdpkit/core";
import type { Results, SuiteResults } from "../results.js";
import { measurementTable, settingTable, type TextTable, targetTable } from "./tables.js";

/** Aligned, so that it reads well in a terminal too. */
function markdownTable({ header, rows }: TextTable): string {
  if (rows.length === 0) return "";
  const lines = [header, ...rows].map((cells) => cells.map((cell) => escapeControls(cell).replaceAll("|", "\\|")));
  // The last column is left ragged, or one long note would widen every line.
  const widths = header.map((_, i) => (i < header.length - 1 ? Math.max(...lines.map((cells) => cells[i].length)) : 3));
  const rule = widths.map((width) => "-".repeat(width));
  const format = (cells: string[]): string => `| ${cells.map((cell, i) => cell.padEnd(widths[i])).join(" | ")} |\n`;
  return `${[lines[0], rule, ...lines.slice(1)].map(format).join("")}\n`;
}

export function suiteMarkdown(suite: SuiteResults): string {
  if (suite.measurements.length === 0) return "";
  const tables = markdownTable(measurementTable(suite)) + markdownTable(targetTable(suite));
  return `## ${suite.name}\n\n${suite.description}.\n\n${tables}`;
}

export function settingMarkdown(results: Results): string {
  return `## Setting\n\n${markdownTable(settingTable(results))}`;
}
