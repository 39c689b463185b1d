import type { Rule, SparseRows } from "@mdpkit/core";

/** What rational arithmetic is offered for. */
export const exactLimits = { states: 800, transitions: 200_000 } as const;
/** Even a chain with no chance in it costs as much, for each state, as one that branches this often. */
const LEAST_BRANCHING = 8;

/**
 * Whether rational arithmetic can settle a model, or some of its states, or a rule on them. Fractions grow with the
 * states that leave something to chance, so where those are few the model may be far larger than the usual limit.
 */
export function fitsExactArithmetic(
  { stateOffsets, choiceOffsets }: SparseRows,
  { states, rule }: { states?: Uint32Array; rule?: Rule } = {},
): boolean {
  const count = states?.length ?? stateOffsets.length - 1;
  let [transitions, branching, widest] = [0, 0, 0];
  for (let k = 0; k < count && transitions <= exactLimits.transitions; k++) {
    const state = states?.[k] ?? k;
    const first = rule && !rule.weights ? rule.choices[state] : stateOffsets[state];
    const end = rule && !rule.weights ? first + 1 : stateOffsets[state + 1];
    const own = choiceOffsets[end] - choiceOffsets[first];
    transitions += own;
    if (own <= (rule ? 1 : end - first)) continue;
    branching++;
    widest = Math.max(widest, own);
  }
  if (transitions > exactLimits.transitions) return false;
  if (count <= exactLimits.states) return true;
  return widest <= exactLimits.states && count * Math.max(branching, LEAST_BRANCHING) <= exactLimits.states ** 2;
}
