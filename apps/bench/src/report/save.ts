import { mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import type { Results } from "../results.js";
import { settingMarkdown, suiteMarkdown } from "./markdown.js";
import { resultsPage } from "./page.js";

/** Called after every measurement, so that a run that is stopped keeps what it found. */
export function saveResults(folder: string, results: Results): void {
  mkdirSync(folder, { recursive: true });
  writeFileSync(join(folder, "results.json"), `${JSON.stringify(results, null, 1)}\n`);
  writeFileSync(join(folder, "results.md"), results.suites.map(suiteMarkdown).join("") + settingMarkdown(results));
}

export function savePage(folder: string, results: Results): void {
  writeFileSync(join(folder, "index.html"), resultsPage(results));
}
