/**
 * How much the best bias can differ from a unichain rule's, without deciding the ties that rounding hides.
 *
 * Call a choice close if its lead on r + Ph cannot be told from 0, and let δ₁ bound those leads. Let δ₂ bound the leads
 * on P y₁ of the close choices that can recur, and T the time that any policy of close choices takes to reach one
 * state. Such a policy's gain is within δ₁ of the rule's, and its bias within δ₂ + 4δ₁T. The best of them is the best
 * of all, if every other choice trails by more than δ₁ + 4δ₁T.
 */
import { attractor, endComponents, largestSize, ROUND_UP } from "@mdpkit/chains";
import type { SparseRows, Task, Work } from "@mdpkit/core";
import { statesOfChoices } from "../derived/choices.js";
import { regroup } from "../derived/regroup.js";
import { uncounted } from "../iteration/uncounted.js";
import { solveShortestPath } from "../total/solve-path.js";
import type { Leads, RoundedAppraisal } from "./appraisal.js";

/** Bounds the distance from the rule's gain and bias to the best; Infinity where the argument above fails. */
export function* nearTieBound({ model, threads }: Task, appraisal: RoundedAppraisal): Work<number> {
  const { rule, pins } = appraisal;
  if (pins.indexOf(1) !== pins.lastIndexOf(1)) return Infinity;
  const stateOf = statesOfChoices(model);
  const first = yield* appraisal.measure(1, stateOf);
  const isOwn = (choice: number): boolean => rule.choices[stateOf[choice]] === choice;
  const isClose = (choice: number): boolean =>
    isOwn(choice) || !(first.values[choice] < -2 * (first.errors[choice] + first.margin));

  const { inside } = endComponents(model, isClose);
  const recurs = (choice: number): boolean => inside[choice] === 1 && !isOwn(choice);
  const slip = largestLead(first, (choice) => isClose(choice) && !isOwn(choice));
  const shift = inside.some((_, c) => recurs(c)) ? largestLead(yield* appraisal.measure(2, stateOf), recurs) : 0;
  const steps = yield* mostSteps(model, isClose, pins, threads);
  const drift = slip * (1 + 4 * steps) * ROUND_UP;
  const othersTrail = first.values.every((lead, c) => isClose(c) || lead + (first.errors[c] + drift) * ROUND_UP < 0);
  return othersTrail && drift < Infinity ? (shift + drift) * ROUND_UP : Infinity;
}

function largestLead({ values, errors }: Leads, counts: (choice: number) => boolean): number {
  return values.reduce((most, lead, c) => (counts(c) ? Math.max(most, Math.abs(lead) + errors[c]) : most), 0);
}

/** A bound on the expected time to an ended state, under any policy of the choices kept. */
function* mostSteps(
  model: SparseRows,
  keep: (choice: number) => boolean,
  ended: Uint8Array,
  threads?: number,
): Work<number> {
  if (endComponents(model, (choice, state) => !ended[state] && keep(choice)).count > 0) return Infinity;
  const rows = regroup(model, Uint32Array.from(ended.keys()), ended.length, (state, add) => {
    if (ended[state]) return add({ target: state });
    for (let c = model.stateOffsets[state]; c < model.stateOffsets[state + 1]; c++) if (keep(c)) add(c);
  });
  rows.rewards.set(Array.from(rows.origins, (origin) => Number(origin >= 0)));
  const path = { rows, ended, towards: attractor(rows, ended) };
  const { values, errorBound } = yield* uncounted(solveShortestPath(path, { aim: 1, threads }));
  return largestSize(values) + errorBound;
}
