// Where an action only moves the system to a point from which chance takes over, as an order raises stock to a level,
// many choices have one row. A sweep then sums each distinct row once.
import type { SparseRows } from "@mdpkit/core";

export interface SharedRows {
  /** For each choice, the number of its row. */
  readonly rowOf: Uint32Array;
  /** For each row, the first choice that has it. */
  readonly owners: number[];
}

/** Below this, finding out costs as much as it could save. */
const FEWEST_TRANSITIONS = 5000;
/** Sharing adds a pass over the choices, so it must spare a good part of the transitions. */
const LARGEST_SHARE_LEFT = 0.6;
const MOST_PROBES = 8;

export function findSharedRows(rows: SparseRows): SharedRows | undefined {
  const { choiceOffsets, targets } = rows;
  const choiceCount = choiceOffsets.length - 1;
  if (targets.length < FEWEST_TRANSITIONS || targets.length < 2 * choiceCount || !sampleRepeats(rows)) return undefined;

  const slots = new Int32Array(2 ** Math.ceil(Math.log2(2 * choiceCount)));
  const mask = slots.length - 1;
  const rowOf = new Uint32Array(choiceCount);
  const owners: number[] = [];
  let kept = 0;
  for (let choice = 0; choice < choiceCount; choice++) {
    let slot = signature(rows, choice) & mask;
    let probes = 0;
    while (slots[slot] !== 0 && !sameRow(rows, owners[slots[slot] - 1], choice) && ++probes < MOST_PROBES) {
      slot = (slot + 1) & mask;
    }
    if (slots[slot] === 0 || probes === MOST_PROBES) {
      slots[slot] = owners.push(choice);
      kept += choiceOffsets[choice + 1] - choiceOffsets[choice];
      if (kept > LARGEST_SHARE_LEFT * targets.length) return undefined;
    }
    rowOf[choice] = slots[slot] - 1;
  }
  return { rowOf, owners };
}

/** If each row stood twice, 8√n scattered choices would show about 32 repeats, by the birthday rule. */
function sampleRepeats(rows: SparseRows): boolean {
  const choiceCount = rows.choiceOffsets.length - 1;
  const choices = new Set<number>();
  const signatures = new Set<number>();
  for (let draw = 0; draw < 8 * Math.sqrt(choiceCount); draw++) {
    const choice = (mix(mix(1, draw), draw) >>> 0) % choiceCount;
    choices.add(choice);
    signatures.add(signature(rows, choice));
  }
  return choices.size - signatures.size >= Math.min(12, choices.size / 4);
}

/** A hash of a row's length and of three of its entries. */
function signature({ choiceOffsets, targets, probabilities }: SparseRows, choice: number): number {
  const first = choiceOffsets[choice];
  const last = choiceOffsets[choice + 1] - 1;
  const middle = (first + last) >>> 1;
  const weights = probabilities[first] + 0.7 * probabilities[middle] + 0.3 * probabilities[last];
  const shape = mix(mix(mix(last - first, targets[first]), targets[middle]), targets[last]);
  return mix(shape, (weights * 2 ** 48) | 0) >> 2;
}

function mix(hash: number, value: number): number {
  const bits = Math.imul(Math.imul(hash, 31) ^ value, 0x9e3779b1);
  return bits ^ (bits >>> 15);
}

function sameRow({ choiceOffsets, targets, probabilities }: SparseRows, one: number, other: number): boolean {
  const end = choiceOffsets[other + 1];
  if (choiceOffsets[one + 1] - choiceOffsets[one] !== end - choiceOffsets[other]) return false;
  for (let a = choiceOffsets[one], b = choiceOffsets[other]; b < end; a++, b++) {
    if (targets[a] !== targets[b] || probabilities[a] !== probabilities[b]) return false;
  }
  return true;
}
