import type { SparseRows } from "@mdpkit/core";
import type { Components } from "@mdpkit/kernel";
import type { Arrivals } from "./choices.js";

/** The transitions that a search may follow once the searches that found nothing have cost a whole pass. */
const SHORT_SEARCH = 16;

/**
 * Drops choices that can be in no end component, without a pass over the model for each. Where a state that has
 * lost a choice can now reach only a few others, nothing that enters those can come back. Left to whole passes, a
 * long chain would shed one link a pass.
 */
export function peel(rows: SparseRows, into: Arrivals, live: Uint8Array, strong: Components, suspects: number[]): void {
  const { stateOffsets, choiceOffsets, targets, probabilities } = rows;
  const blockOf = strong.componentOf.slice();
  const sizes = Array.from({ length: strong.count }, (_, block) => strong.starts[block + 1] - strong.starts[block]);
  const waiting = new Uint8Array(blockOf.length);
  for (const state of suspects) waiting[state] = 1;
  const seenBy = new Uint32Array(blockOf.length);
  const found = new Uint32Array(blockOf.length);
  const longSearch = SHORT_SEARCH + Math.sqrt(targets.length);
  let [searches, credit] = [0, targets.length];

  /** Lists in `found` all that `start` can reach, and counts them; 0 if that takes more than `limit` transitions. */
  const search = (start: number, limit: number): number => {
    seenBy[start] = ++searches;
    found[0] = start;
    let count = 1;
    for (let head = 0, steps = 0; head < count; head++) {
      for (let choice = stateOffsets[found[head]]; choice < stateOffsets[found[head] + 1]; choice++) {
        if (head > 0 && ++steps > limit) return 0;
        if (live[choice] === 0) continue;
        for (let t = choiceOffsets[choice]; t < choiceOffsets[choice + 1]; t++) {
          if (++steps > limit && targets[t] !== start) return 0;
          if (seenBy[targets[t]] === searches || probabilities[t] === 0) continue;
          seenBy[targets[t]] = searches;
          found[count++] = targets[t];
        }
      }
    }
    return count;
  };
  const dropEntry = (choice: number, state: number): void => {
    if (live[choice] === 0 || seenBy[state] === searches) return;
    live[choice] = 0;
    if (waiting[state] === 0) suspects.push(state);
    waiting[state] = 1;
  };

  for (let state = suspects.pop(); state !== undefined; state = suspects.pop()) {
    waiting[state] = 0;
    const limit = credit > 0 ? longSearch : SHORT_SEARCH;
    const count = search(state, limit);
    if (count === 0) credit -= limit;
    else if (count === sizes[blockOf[state]]) credit -= count;
    else {
      sizes[blockOf[state]] -= count;
      const block = sizes.push(count) - 1;
      for (let i = 0; i < count; i++) {
        blockOf[found[i]] = block;
        into(found[i], dropEntry);
      }
    }
  }
}
