// Follows the optimal rule as the discount rises: it stays optimal until some choice's lead over it turns positive.
import type { Work } from "@mdpkit/core";
import type { Kernel } from "@mdpkit/kernel";
import { Leads, REACH } from "./leads.js";
import { firstRise } from "./polynomial.js";

/** A rule, and the discount from which it is optimal. */
export interface Piece {
  readonly from: number;
  readonly choices: Uint32Array;
}

/** Changes closer together than this are one change, parted by rounding. */
const NARROWEST = 1e-10;

export function* traceOptimalRules(kernel: Kernel, from: number, to: number): Work<Piece[]> {
  const rule = kernel.rule();
  const leads = new Leads(kernel, rule);
  const pieces: Piece[] = [];
  /** The choices that have been seen to trail the present rule. */
  const hasTrailed = new Uint8Array(kernel.choiceCount);
  for (let [discount, boundary] = [from, from]; ; ) {
    if ((yield* optimise(kernel, leads, rule, discount)) || pieces.length === 0) {
      addPiece(pieces, { from: boundary, choices: rule.slice() });
      hasTrailed.fill(0);
    }
    if (discount >= to) return pieces;
    yield* leads.expand();
    const discountAt = (t: number): number => discount + t * (1 - discount);
    let end = Math.min(REACH, (to - discount) / (1 - discount));
    boundary = discountAt(end);
    for (let choice = 0; choice < kernel.choiceCount && end > 0; choice++) {
      const lead = leads.of(choice);
      if (lead[0] < 0) hasTrailed[choice] = 1;
      const rise = firstRise(lead, 2 * leads.tolerance, end);
      if (!rise) continue;
      end = rise.at;
      // A lead like λ²⁰ shows late, but a choice that never trailed was as good all along.
      boundary = hasTrailed[choice] || rise.root > NARROWEST ? discountAt(rise.root) : pieces[pieces.length - 1].from;
    }
    discount = Math.min(to, Math.max(discountAt(end), discount + Number.EPSILON));
  }
}

/** Policy iteration at one discount. Returns whether the rule changed. */
function* optimise(
  { rows: { stateOffsets } }: Kernel,
  leads: Leads,
  rule: Uint32Array,
  discount: number,
): Work<boolean> {
  for (let round = 0; ; round++) {
    yield* leads.evaluate(discount);
    // So many rounds mean that rounding has made the rules cycle.
    leads.tolerance *= 2 ** Math.max(0, round - rule.length - 100);
    let changes = 0;
    for (let state = 0; state < rule.length; state++) {
      let most = leads.tolerance;
      for (let choice = stateOffsets[state]; choice < stateOffsets[state + 1]; choice++) {
        const lead = leads.of(choice)[0];
        if (lead <= most) continue;
        [most, rule[state]] = [lead, choice];
        changes++;
      }
    }
    if (changes === 0) return round > 0;
    yield;
  }
}

function addPiece(pieces: Piece[], { from, choices }: Piece): void {
  const last = pieces.at(-1);
  const start = last && from - last.from < NARROWEST ? (pieces.pop() as Piece).from : from;
  if (!pieces.at(-1)?.choices.every((choice, state) => choice === choices[state]))
    pieces.push({ from: start, choices });
}
