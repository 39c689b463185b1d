// Policy iteration for communicating models (9.5.1), on all the end components at once.
import { attractor, evaluateWidely, type WideEvaluation, type WideVector, wideResiduals } from "@mdpkit/chains";
import type { Steps } from "@mdpkit/core";
import { type Aim, Patience } from "./aim.js";
import { Improver } from "./improver.js";
import type { Interiors } from "./interiors.js";
import { optimiseWithLeak } from "./leaky.js";

/** Improves `choices`, a rule of the interiors, in place, and lowers their ceilings. Returns whether told to stop. */
export function* optimiseWithin(
  interiors: Interiors,
  choices: Uint32Array,
  aim: Aim,
  start?: WideVector,
): Steps<boolean> {
  const { rows, ceilings, componentOf } = interiors;
  const improver = new Improver(rows);
  const patience = new Patience();
  const best = { gap: Infinity, choices: choices.slice() };
  for (let values = start, wasSteered = false, wasRescued = false; ; ) {
    const found = yield* evaluateWidely(rows, { choices }, { ...aim, values, isCentred: false });
    const { gain, relative, error } = found;
    const residuals = wideResiduals(rows, relative, gain);
    interiors.tighten(gain, residuals);
    let [gap, least, most] = [0, Infinity, -Infinity];
    for (let state = 0; state < choices.length; state++) {
      gap = Math.max(gap, ceilings[componentOf[state]] - gain.high[state] + error);
      least = Math.min(least, gain.high[state]);
      most = Math.max(most, ceilings[componentOf[state]]);
    }
    if (gap <= best.gap || gap <= aim.epsilon) Object.assign(best, { gap, choices: choices.slice() });
    if (yield { errorBound: Math.max(0, most - least) + 2 * error + Number.EPSILON * gain.size }) return true;

    if (patience.isOver(gap <= aim.epsilon / 2, found.isSettled)) break;
    if (!found.isSettled && !wasRescued && gap > aim.epsilon) {
      wasRescued = true;
      interiors.tighten(gain, wideResiduals(rows, yield* optimiseWithLeak(rows, choices, aim.threshold), gain));
      continue;
    }
    wasSteered = !wasSteered && steerToBest(interiors, choices, found, aim.threshold);
    if (!wasSteered && !improver.improve(choices, residuals, aim.threshold)) {
      if (found.isSettled) return false;
      break;
    }
    values = relative;
  }
  choices.set(best.choices);
  return false;
}

/** Where a component has closed classes of different gain, leads all of its states to the best. */
function steerToBest(
  { rows, componentOf, ceilings }: Interiors,
  choices: Uint32Array,
  found: WideEvaluation,
  threshold: number,
): boolean {
  const { gain, basinOf, classes } = found;
  if (classes.closedCount === ceilings.length) return false;
  const leaders = new Int32Array(ceilings.length).fill(-1);
  for (let state = 0; state < choices.length; state++) {
    const leader = leaders[componentOf[state]];
    if (basinOf[state] >= 0 && (leader < 0 || gain.less(state, gain, leader) > 0)) leaders[componentOf[state]] = state;
  }
  const lags = (state: number): boolean =>
    basinOf[state] >= 0 && gain.less(leaders[componentOf[state]], gain, state) > threshold;
  const isUneven = new Uint8Array(ceilings.length);
  for (let state = 0; state < choices.length; state++) if (lags(state)) isUneven[componentOf[state]] = 1;
  if (!isUneven.includes(1)) return false;

  const stays = (state: number): boolean => isUneven[componentOf[state]] === 0 || (basinOf[state] >= 0 && !lags(state));
  const steering = attractor(
    rows,
    new Uint8Array(choices.length).map((_, state) => (stays(state) ? 1 : 0)),
  ).choices;
  for (let state = 0; state < choices.length; state++) if (steering[state] >= 0) choices[state] = steering[state];
  return true;
}
