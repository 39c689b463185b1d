import type { Registry } from "@mdpkit/core";
import { planSweep } from "./plan/plan.js";
import { dispatchInOrder } from "./run/dispatch.js";
import { inThisThread } from "./run/runner.js";
import type { SweepRequest, SweepRow } from "./types.js";

/** Solves the rows one after another, with any registry. It needs nothing of Node, so it runs in browsers too. */
export async function* sweepInThisThread(
  registry: Registry,
  request: SweepRequest,
  { signal, onNotice }: { readonly signal?: AbortSignal; readonly onNotice?: (notice: string) => void } = {},
): AsyncGenerator<SweepRow> {
  const plan = await planSweep(registry, request, { signal, warn: onNotice });
  yield* dispatchInOrder(plan.rows(), inThisThread(registry, signal), signal);
}
