// Where a policy's total reward is infinite, or does not exist (sections 7.1 and 10.4).
import { MdpError, quote, type StateSpace } from "@mdpkit/core";
import { breadthFirst, type Graph, reverseGraph } from "@mdpkit/kernel";

/** What the rewards of a closed class add up to: +∞, −∞, nothing since all are 0, or nothing since they cancel. */
export type ClassTrend = "rises" | "falls" | "rests" | "cancels";

const REASONS = {
  cancels: "its rewards go on for ever and cancel, so that their sum has no limit",
  both: "it may gain without end and may lose without end, and ∞ − ∞ has no value",
};

export function undefinedTotal(states: StateSpace, state: number, policy: string, why: "cancels" | "both"): MdpError {
  return new MdpError(
    "undefined-criterion",
    `From state ${quote(states.stateName(state))}, ${policy} has no total: ${REASONS[why]}. ` +
      "Use the average, bias or discounted criterion.",
  );
}

/**
 * For each state of a chain: 1 or −1 where its total is +∞ or −∞, and otherwise 0. `trendOf` gives the trend of a
 * recurrent state's class. Throws `undefined-criterion` where a total does not exist.
 */
export function infiniteTotals(
  states: StateSpace,
  chain: Graph,
  trendOf: (state: number) => ClassTrend | undefined,
): Int8Array {
  const signs = new Int8Array(states.stateCount);
  const ends: Record<ClassTrend, number[]> = { rises: [], falls: [], cancels: [], rests: [] };
  for (let state = 0; state < signs.length; state++) {
    const trend = trendOf(state);
    if (trend) ends[trend].push(state);
  }
  if (ends.cancels.length > 0) throw undefinedTotal(states, ends.cancels[0], "the policy", "cancels");
  if (ends.rises.length + ends.falls.length === 0) return signs;
  const backwards = reverseGraph(chain);
  for (const state of breadthFirst(backwards, ends.rises)) signs[state] = 1;
  for (const state of breadthFirst(backwards, ends.falls)) {
    if (signs[state] === 1) throw undefinedTotal(states, state, "the policy", "both");
    signs[state] = -1;
  }
  return signs;
}
