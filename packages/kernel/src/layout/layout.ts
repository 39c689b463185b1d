import type { SparseRows } from "@mdpkit/core";
import { Arena, floatsAt, indicesAt } from "../runtime/arena.js";
import { engine } from "../runtime/engine.js";
import { MEMORY_LIMIT, outOfMemory } from "../runtime/heap.js";
import { runRanges } from "../runtime/ranges.js";
import { findSharedRows } from "./shared-rows.js";

/** Rows in the module's memory, by address. A target is a byte offset into a vector. */
export interface Rows {
  readonly offsets: number;
  readonly targets: number;
  readonly weights: number;
}

/** A model's transitions in the module's memory. Rewards stay out, so models that differ only in them share it. */
export interface Layout extends Rows {
  readonly stateOffsets: number;
  /** Each choice's row; 0 where every choice has its own. */
  readonly rowOf: number;
  readonly rowCount: number;
  readonly entryCount: number;
  readonly longestRow: number;
  readonly bytes: number;
  readonly arena: Arena;
}

export function layOut(model: SparseRows, threads?: number): Layout {
  const shared = findSharedRows(model);
  const { choiceOffsets, targets, probabilities } = shared ? pickRows(model, shared.owners) : model;
  const [rowCount, entryCount] = [choiceOffsets.length - 1, targets.length];
  const bytes = 12 * entryCount + 4 * (model.stateOffsets.length + rowCount + (shared?.rowOf.length ?? 0));
  if (bytes + 8 * model.rewards.length > MEMORY_LIMIT) throw outOfMemory(bytes + 8 * model.rewards.length);

  const arena = new Arena();
  try {
    const copy = (array: Uint32Array): number => arena.indices(array.length, array).byteOffset;
    const [weights, offsets] = [arena.bytes(8 * entryCount), copy(choiceOffsets)];
    const rows = { weights, offsets, targets: arena.bytes(4 * entryCount) };
    // Only this thread can read the model, but all can have the pages ready for it.
    runRanges("touchEntries", entryCount, entryCount, threads, [rows.targets, weights]);
    floatsAt(weights, entryCount).set(probabilities);
    indicesAt(rows.targets, entryCount).set(targets);
    runRanges("prepareRows", rowCount, entryCount, threads, [offsets, rows.targets, weights]);
    return {
      ...rows,
      longestRow: engine().results[3],
      stateOffsets: copy(model.stateOffsets),
      rowOf: shared ? copy(shared.rowOf) : 0,
      rowCount,
      entryCount,
      bytes,
      arena,
    };
  } catch (error) {
    arena.close();
    throw error;
  }
}

function pickRows(
  model: SparseRows,
  choices: number[],
): Pick<SparseRows, "choiceOffsets" | "targets" | "probabilities"> {
  const from = model.choiceOffsets;
  const choiceOffsets = new Uint32Array(choices.length + 1);
  for (const [row, choice] of choices.entries())
    choiceOffsets[row + 1] = choiceOffsets[row] + from[choice + 1] - from[choice];
  const targets = new Uint32Array(choiceOffsets[choices.length]);
  const probabilities = new Float64Array(targets.length);
  let at = 0;
  for (const choice of choices) {
    for (let t = from[choice]; t < from[choice + 1]; t++, at++) {
      targets[at] = model.targets[t];
      probabilities[at] = model.probabilities[t];
    }
  }
  return { choiceOffsets, targets, probabilities };
}
