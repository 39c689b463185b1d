// An upper bound on the values of a stopping problem in which every policy stops: any x with x ≥ Px and x ≥ the offers.
import { ROUND_UP, type WideResiduals, WideVector } from "@mdpkit/chains";
import type { SparseRows, Work } from "@mdpkit/core";
import { excessByPlateaus } from "../total/plateaus.js";
import { optimiseTotals, type Totals } from "./proper.js";

/** Each node's first choice is to stop, for its offer. The last node is the end. */
export interface StoppingProblem {
  readonly rows: SparseRows;
  /** For each choice: 1 where it may be taken. */
  readonly allowed: Uint8Array;
  /** For each node: the greatest offer that it can reach. */
  readonly caps: Float64Array;
}

/** The problem in which some nodes can only stop, for their caps. It changes `choices` to match. */
export function stoppedAtCaps(
  { rows, allowed, caps }: StoppingProblem,
  choices: Uint32Array,
  stops: (node: number) => boolean,
): StoppingProblem {
  const [rewards, open] = [rows.rewards.slice(), allowed.slice()];
  for (let node = 0; node + 1 < choices.length; node++) {
    if (!stops(node)) continue;
    const stop = rows.stateOffsets[node];
    open.fill(0, stop, rows.stateOffsets[node + 1])[stop] = 1;
    rewards[stop] = caps[node];
    choices[node] = stop;
  }
  return { rows: { ...rows, rewards }, allowed: open, caps };
}

/** A ceiling for each node, given a rule that seems optimal and its totals. */
export function* proveCeilings(
  problem: StoppingProblem,
  choices: Uint32Array,
  totals: Totals,
  epsilon: number,
): Work<WideVector> {
  const { caps } = problem;
  const attained = totals.values.high;
  const ceilings = new WideVector(caps);
  // A node as good as its cap needs no proof, however long a policy could wander from it.
  const proving = choices.slice();
  const { rows, allowed } = stoppedAtCaps(problem, proving, (node) => caps[node] - attained[node] <= epsilon / 16);

  // With a bonus for each move, x exceeds Px by more than rounding can hide.
  const bonus = bonusFor(totals.values.size);
  const paid = { ...rows, rewards: totals.residuals.moves.map((moves) => bonus * moves) };
  for (const stop of rows.stateOffsets.subarray(0, -1)) paid.rewards[stop] = rows.rewards[stop];
  const { values, residuals } = yield* optimiseTotals(paid, proving, bonus / 4, allowed);
  lower(ceilings, values, shortfall(paid, allowed, residuals));

  // Where a policy can dawdle for ever so long, the bonuses add up to too much.
  if (ceilings.high.some((ceiling, node) => ceiling - attained[node] > epsilon / 2)) {
    const path = { rows: problem.rows, ended: new Uint8Array(caps.length).fill(1, -1) };
    lower(ceilings, new WideVector(attained), yield* excessByPlateaus(path, attained, { aim: epsilon / 16 }));
  }
  return ceilings;
}

/** Brings the ceilings down to `values + excess`, where that is less. */
function lower(ceilings: WideVector, values: WideVector, excess: number): void {
  for (let node = 0; node < values.high.length; node++) {
    if (!(values.roundedUp(node, excess) < ceilings.high[node])) continue;
    ceilings.take(node, values, node);
    ceilings.add(node, excess * ROUND_UP + 4 * Number.EPSILON ** 2 * Math.abs(values.high[node]));
  }
}

/** What a move earns in the proof: some thousands of times the rounding of wide numbers of this size. */
export function bonusFor(size: number): number {
  return Math.max(2 ** -90 * size, 1e-280);
}

/** What must be added to x to cover every offer; Infinity unless x ≥ Px for every move. */
function shortfall({ stateOffsets, rewards }: SparseRows, open: Uint8Array, { values, errors }: WideResiduals): number {
  let lack = 0;
  for (let node = 0; node + 2 < stateOffsets.length; node++) {
    for (let choice = stateOffsets[node]; choice < stateOffsets[node + 1]; choice++) {
      const excess = open[choice] === 1 ? values[choice] + errors[choice] : 0;
      if (choice === stateOffsets[node]) lack = Math.max(lack, excess);
      else if (!(excess <= rewards[choice])) return Infinity;
    }
  }
  return lack;
}
