import type { SparseRows, Work } from "@mdpkit/core";
import { withPassingKernel } from "../average/passing-kernel.js";
import { ruleRows } from "../average/rule-rows.js";
import { refineValues } from "../wide/refine.js";
import { WideVector } from "../wide/wide-vector.js";

/** Solves x = r + Px in wide numbers, in place, for a rule under which every state is sure to reach a held one. */
export function* solveWidelyUntil(rows: SparseRows, choices: Uint32Array, held: Uint8Array, x: WideVector): Work<void> {
  const chain = ruleRows(rows, { choices });
  const equations = { active: held.map((flag) => 1 - flag), tolerance: 0, gain: new WideVector(held.length) };
  yield* withPassingKernel(chain, {}, (kernel) =>
    refineValues(chain, kernel.chain(kernel.rule()).system(1, held), x, equations),
  );
}
