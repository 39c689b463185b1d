import { MdpError, type Source } from "@mdpkit/core";
import { checkOutput, type OutputOptions, systemFailure, writeFiles } from "@mdpkit/formats/node";
import { type SweepEngine, type SweepOptions, startRunner } from "./engine.js";
import { ProgressFile } from "./output/progress-file.js";
import { resultsCsv, resultsJson } from "./output/results.js";
import { type SweepProgress, type SweepSummary, summarise } from "./output/tally.js";
import { Fingerprint } from "./plan/fingerprint.js";
import { type FileSweepRequest, planFromFiles } from "./plan/from-files.js";
import { requireFewRows } from "./plan/grid.js";
import type { Plan, PlannedRow } from "./plan/plan.js";
import { dispatch } from "./run/dispatch.js";
import type { Runner } from "./run/runner.js";

export interface SweepToFileOptions extends SweepOptions, Pick<OutputOptions, "inputs"> {
  readonly onProgress?: (progress: SweepProgress) => void;
}

/**
 * Writes the results to `out`, whole or not at all: as JSON if its name ends in `.json`, and otherwise as CSV.
 * Until then the finished rows are in `OUT.progress`, from which the same call goes on if this one is cut short.
 */
export async function sweepToFile(
  engine: SweepEngine,
  request: FileSweepRequest,
  out: string,
  options: SweepToFileOptions = {},
): Promise<SweepSummary> {
  const { signal, onNotice } = options;
  const progressPath = `${out}.progress`;
  const { plan, fingerprint } = await survey(engine, request, [out, progressPath], options);
  const runner = await startRunner(engine, fingerprint.digest().slice(0, 24), options);
  let [progress, isSpent]: [ProgressFile | undefined, boolean] = [undefined, false];
  try {
    progress = new ProgressFile(progressPath, fingerprint.digest(), fingerprint.rowCount);
    if (progress.wasStale)
      onNotice?.(`The inputs have changed since ${progressPath} was left, so the sweep starts again.`);
    const asSolved = new Fingerprint(plan, engine.revision);
    const resumed = await solveRemaining(asSolved.rows(), runner, progress, options);
    isSpent = asSolved.digest() !== fingerprint.digest();
    if (isSpent) throw new MdpError("invalid-file", "An input was changed during the sweep. Run it again.");

    const rows = progress.inOrder();
    const text = /\.json$/i.test(out) ? resultsJson(request.model, rows) : resultsCsv(rows);
    await writeFiles([{ name: out, text }], { signal });
    isSpent = true;
    return summarise(rows, resumed);
  } catch (error) {
    throw systemFailure(error, progressPath, "written");
  } finally {
    progress?.close({ remove: isSpent });
    await runner.close();
  }
}

/** Reads every input once before any work is done, to count the rows and to keep the outputs off them. */
async function survey(
  { registry, revision }: SweepEngine,
  request: FileSweepRequest,
  outputs: readonly string[],
  { signal, onNotice, inputs = [] }: SweepToFileOptions,
): Promise<{ plan: Plan; fingerprint: Fingerprint }> {
  const protect = async (sources: readonly (string | Source)[]): Promise<void> => {
    for (const path of outputs) await checkOutput(path, { inputs: sources });
  };
  await protect(inputs);
  // Thrown from within a row, a refusal would pass for that row's own fault.
  let refusal: unknown;
  const onInput = (source: Source): Promise<void> =>
    protect([source]).catch((error) => {
      refusal ??= error;
    });
  const plan = await planFromFiles(registry, request, { signal, warn: onNotice, onInput });
  const fingerprint = new Fingerprint(plan, revision);
  for await (const _ of fingerprint.rows()) requireFewRows(fingerprint.rowCount);
  if (refusal) throw refusal;
  return { plan, fingerprint };
}

/** Gives the number of rows that were finished already. */
async function solveRemaining(
  rows: AsyncIterable<PlannedRow>,
  runner: Runner,
  file: ProgressFile,
  { signal, onProgress, onNotice }: SweepToFileOptions,
): Promise<number> {
  const { total } = file;
  const isFinished = new Uint8Array(total);
  let [done, failed] = [0, 0];
  for (const { position, row } of file.entries()) {
    // A worker's failure may have been for want of memory or of a plugin, so it gets another try.
    if (isFinished[position] || row.error?.code === "failed") continue;
    isFinished[position] = 1;
    done++;
    if (row.error) failed++;
  }
  const resumed = done;
  if (resumed > 0) onNotice?.(`Resuming from ${file.path}: ${resumed} of ${total} rows are done.`);
  onProgress?.({ total, done, resumed, failed });
  const isDone = (position: number): boolean => isFinished[position] === 1;
  for await (const [position, row] of dispatch(rows, runner, { signal, isDone })) {
    file.add(position, row);
    if (row.error) failed++;
    onProgress?.({ total, done: ++done, resumed, failed });
  }
  return resumed;
}
