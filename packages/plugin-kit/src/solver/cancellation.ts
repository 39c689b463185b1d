import { fromJson } from "@mdpkit/core";
import { attempt, describeError, type Fault, fault, refusalCode } from "../findings.js";
import type { Examiner } from "./examiner.js";
import type { Trial } from "./trial.js";

/**
 * Cancels each solve at its first iteration, and then solves again. An easy problem may need no iteration, but a
 * solver that reports none on any could be neither watched nor stopped.
 */
export async function cancellationFaults(examiner: Examiner, trials: readonly Trial[]): Promise<Fault[]> {
  let [wasTaken, wasCancelled] = [false, false];
  for (const trial of trials) {
    const taken = await attempt(() => examiner.takes(trial));
    if (!("value" in taken && taken.value) || trial.expect?.error) continue;
    wasTaken = true;
    const controller = new AbortController();
    const { signal } = controller;
    const outcome = await examiner.solve(fromJson(trial.model), trial, {
      signal,
      onProgress: () => controller.abort(),
    });
    if (!signal.aborted) continue;
    wasCancelled = true;
    if (refusalCode(outcome) !== "aborted") {
      const ending = "error" in outcome ? `fails with ${describeError(outcome.error)}` : "answers";
      return [fault("cancellation", `Cancelled, it ${ending}. Let the error of code aborted through.`)];
    }
    const [after] = (await examiner.examine(trial)).faults;
    if (after) return [fault("cancellation", `After a cancelled solve, ${after.message}`)];
  }
  if (wasCancelled || !wasTaken) return [];
  return [fault("cancellation", "It reports no iteration, so it cannot be stopped. Yield a step after each one.")];
}
