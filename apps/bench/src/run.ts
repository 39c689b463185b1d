import { mkdtempSync, rmSync } from "node:fs";
import { availableParallelism, cpus, loadavg, tmpdir, totalmem } from "node:os";
import { join } from "node:path";
import { escapeControls } from "@mdpkit/core";
import { settingMarkdown, suiteMarkdown } from "./report/markdown.js";
import { savePage, saveResults } from "./report/save.js";
import { formatOutcome } from "./report/tables.js";
import type { Label, Outcome, Results, SuiteResults } from "./results.js";
import { Session, type Settings, type Suite } from "./session.js";

function describeMachine(): Record<string, string> {
  return {
    Date: new Date().toISOString().slice(0, 10),
    Processor: `${cpus()[0]?.model ?? "unknown"}, ${availableParallelism()} cores`,
    Memory: `${Math.round(totalmem() / 1e9)} GB`,
    System: `${process.platform} ${process.arch}, Node ${process.versions.node}`,
    "Load average at the start": loadavg()[0].toFixed(2),
  };
}

/** Runs the suites in turn. Tables go to standard output, progress to standard error, and files to `out`. */
export async function runSuites(suites: readonly Suite[], settings: Settings, out: string): Promise<Results> {
  const results: Results = { formatVersion: 1, quick: settings.quick, setting: describeMachine(), suites: [] };
  const scratch = mkdtempSync(join(tmpdir(), "mdpkit-bench-"));
  process.on("exit", () => rmSync(scratch, { recursive: true, force: true }));
  for (const { name, description, limit, run } of suites) {
    const own: SuiteResults = { name, description, measurements: [], targets: [], seconds: 0 };
    results.suites.push(own);
    const start = process.uptime();
    const onMeasured = ({ model, task, method }: Label, outcome: Outcome): void => {
      const what = escapeControls([name, model, task, method].filter(Boolean).join(", "));
      console.error(`[${process.uptime().toFixed(0).padStart(4)} s] ${what}: ${formatOutcome(outcome)}`);
      saveResults(out, results);
    };
    await run(new Session(settings, settings.limit ?? limit, { scratch, setting: results.setting, onMeasured }, own));
    own.seconds = process.uptime() - start;
    saveResults(out, results);
    savePage(out, results);
    process.stdout.write(suiteMarkdown(own));
  }
  process.stdout.write(settingMarkdown(results));
  return results;
}
