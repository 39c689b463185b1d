import type { ExactRow } from "@mdpkit/chains";
import type { SparseRows, Steps, Work } from "@mdpkit/core";
import { type LexicographicResult, lexicographicIteration } from "../lexicographic/iteration.js";
import { ExactAppraisal } from "./appraisal.js";

interface Settings {
  readonly start: Uint32Array;
  readonly levels: number;
  readonly isDiscounted?: boolean;
  readonly keep?: (choice: number) => boolean;
}

/** Lexicographic policy iteration in rational arithmetic. */
export function iterateExactly(
  shape: Pick<SparseRows, "stateOffsets">,
  rows: readonly ExactRow[],
  { isDiscounted = false, ...settings }: Settings,
): Steps<LexicographicResult<ExactAppraisal>> {
  function* appraise(choices: Uint32Array): Work<ExactAppraisal> {
    yield;
    const taken = Array.from(choices, (choice) => rows[choice]);
    return new ExactAppraisal(rows, taken, isDiscounted);
  }
  return lexicographicIteration({ rows: shape, appraise, ...settings });
}
