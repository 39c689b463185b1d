import { parseHTML } from "linkedom";
import type { Results, SuiteResults } from "../results.js";
import { chartsOf, draw } from "./charts.js";
import { measurementTable, settingTable, type TextTable, targetTable } from "./tables.js";

const SHELL = `<!doctype html>
<html lang="en"><head><meta charset="utf-8"><meta name="viewport" content="width=device-width, initial-scale=1">
<title>mdpkit benchmark</title>
<style>
  :root { color-scheme: light dark; font: 15px/1.45 system-ui, sans-serif }
  body { max-width: 900px; margin: 2rem auto; padding: 0 1rem }
  h2 { margin: 2.5rem 0 0 }
  h3 { margin: 1rem 0 0.25rem; font-size: 1em }
  .charts { display: flex; flex-wrap: wrap; gap: 0 24px }
  .charts > div { max-width: 100% }
  figure { margin: 0 }
  .scrolls { overflow-x: auto }
  table { margin: 1rem 0; border-collapse: collapse; font-size: 13px; font-variant-numeric: tabular-nums }
  th, td { padding: 0.2rem 1rem 0.2rem 0; border-bottom: 1px solid #8884; text-align: left; vertical-align: top }
  td:not(:last-child) { white-space: nowrap }
  .met { color: light-dark(#16703a, #6fd694) }
  .missed, .wrong, .failed { color: light-dark(#b3261e, #ff8f87); font-weight: 600 }
</style></head><body></body></html>`;

const MARKED = ["met", "missed", "wrong", "failed"];

/** One file with no script and no link. Names go in as text, never as markup. */
export function resultsPage(results: Results): string {
  const { document } = parseHTML(SHELL);
  const element = (tagAndClass: string, ...children: (Node | string)[]): Element => {
    const [tag, className] = tagAndClass.split(".");
    const made = document.createElement(tag);
    if (className) made.className = className;
    made.append(...children);
    return made;
  };
  const table = ({ header, rows }: TextTable): Element | string => {
    const cell = (text: string): Element => element(MARKED.includes(text) ? `td.${text}` : "td", text);
    const head = element("tr", ...header.map((name) => element("th", name)));
    const body = rows.map((cells) => element("tr", ...cells.map(cell)));
    return rows.length === 0 ? "" : element("div.scrolls", element("table", head, ...body));
  };
  const section = (suite: SuiteResults): Element => {
    const charts = chartsOf(suite).map((chart) => element("div", element("h3", chart.title), draw(chart, document)));
    return element(
      "section",
      element("h2", suite.name),
      element("p", `${suite.description}.`),
      element("div.charts", ...charts),
      table(targetTable(suite)),
      element("details", element("summary", "Every measurement"), table(measurementTable(suite))),
    );
  };
  document.body.append(
    element("h1", "mdpkit benchmark"),
    element("p", "A time is shown only for an answer that was checked. The axes are logarithmic."),
    table(settingTable(results)),
    ...results.suites.filter(({ measurements }) => measurements.length > 0).map(section),
  );
  return String(document);
}
