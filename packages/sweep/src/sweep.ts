import { randomUUID } from "node:crypto";
import { type SweepEngine, type SweepOptions, startRunner } from "./engine.js";
import { type FileSweepRequest, planFromFiles } from "./plan/from-files.js";
import { dispatchInOrder } from "./run/dispatch.js";
import type { SweepRow } from "./types.js";

/** Gives each row's result, in input order. Leaving the loop ends the sweep. */
export async function* sweep(
  engine: SweepEngine,
  request: FileSweepRequest,
  options: SweepOptions = {},
): AsyncGenerator<SweepRow> {
  const { signal, onNotice } = options;
  const plan = await planFromFiles(engine.registry, request, { signal, warn: onNotice });
  const runner = await startRunner(engine, randomUUID(), options);
  try {
    yield* dispatchInOrder(plan.rows(), runner, signal);
  } finally {
    await runner.close();
  }
}
