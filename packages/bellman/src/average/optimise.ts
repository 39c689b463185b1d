/**
 * Policy iteration for any finite model, by decomposition. It finds the best gain within each maximal end component,
 * then where to settle, then the best way there. Unlike the multichain method (9.2), it never has to tell whether two
 * gains are equal in order to reach the best one, so rounding cannot make it cycle or stop short.
 */
import { endComponents, evaluateWidely, WideVector, wideResiduals } from "@mdpkit/chains";
import type { SparseRows, Steps } from "@mdpkit/core";
import { type Aim, aimOf, type GainTask } from "./aim.js";
import { answerUnder, ceilingsOf, certifyBySpan, type GainAnswer, type GainHints } from "./certify.js";
import { Improver } from "./improver.js";
import { Interiors } from "./interiors.js";
import { optimiseWithin } from "./within.js";

export interface GainStart extends GainHints {
  /** The rule to start from. It is returned as it is if the span bound proves it. */
  readonly choices?: Uint32Array;
}

/** The bias is no part of the criterion, so it gets only so many steps. */
const MOST_POLISHES = 100;

/** Certifies a rule, and improves it if need be. `stopped` says whether it was told to stop. */
export function* optimiseGain(
  task: GainTask,
  start: GainStart = {},
): Steps<GainAnswer & { readonly stopped: boolean }> {
  const { model } = task;
  const aim = aimOf(task);
  const choices = start.choices?.slice() ?? bestRewards(model);
  const first = start.choices && (yield* certifyBySpan(task, { choices: start.choices.slice() }, aim, start));
  if (first && first.answer.errorBound <= aim.epsilon) {
    return { ...first.answer, stopped: yield { errorBound: first.answer.errorBound } };
  }

  const components = endComponents(model);
  const interiors = new Interiors(model, components, first?.ceiling ?? Infinity);
  const own = interiors.narrow(choices);
  const guess = first?.answer.bias ?? start.values;
  const stopped = yield* optimiseWithin(interiors, own, aim, guess && interiors.restrict(new WideVector(guess)));
  interiors.widen(own, choices);
  const { ceilings, settling } = yield* ceilingsOf(task, components, interiors, aim);
  settling?.steer(choices);
  const best = yield* polish(model, choices, ceilings, aim, stopped);
  return first &&
    first.answer.errorBound < best.errorBound &&
    best.errorBound > Math.max(aim.epsilon, 4 * (best.roundingFloor ?? 0))
    ? { ...first.answer, stopped: best.stopped }
    : best;
}

/** Raises r + Ph among the choices that keep the gain, so that the way to a closed class is a good one too. */
function* polish(
  model: SparseRows,
  choices: Uint32Array,
  ceilings: WideVector,
  aim: Aim,
  wasStopped: boolean,
): Steps<GainAnswer & { readonly stopped: boolean }> {
  let found = yield* evaluateWidely(model, { choices }, aim);
  let answer = answerUnder(ceilings, { choices: choices.slice() }, found);
  if (wasStopped) return { ...answer, stopped: true };
  const limit = Math.max(aim.epsilon, answer.errorBound);
  const drift = wideResiduals(model, found.gain);
  const slack = 2 * found.error + 1e-28 * found.gain.size;
  const allowed = new Uint8Array(drift.values.length).map((_, c) =>
    drift.values[c] >= -slack * drift.moves[c] ? 1 : 0,
  );
  for (const choice of choices) allowed[choice] = 1;
  const improver = new Improver(model, allowed);

  for (let step = 0; ; step++) {
    if (yield { errorBound: answer.errorBound }) return { ...answer, stopped: true };
    if (step === MOST_POLISHES) break;
    if (!improver.improve(choices, wideResiduals(model, found.relative, found.gain), aim.threshold)) break;
    const { isSettled } = found;
    found = yield* evaluateWidely(model, { choices }, { ...aim, values: found.relative });
    const next = answerUnder(ceilings, { choices: choices.slice() }, found);
    if (next.errorBound > limit || (isSettled && !found.isSettled)) break;
    answer = next;
  }
  return { ...answer, stopped: false };
}

function bestRewards({ stateOffsets, rewards }: SparseRows): Uint32Array {
  return stateOffsets.slice(0, -1).map((first, state) => {
    let best = first;
    for (let choice = first; choice < stateOffsets[state + 1]; choice++)
      if (rewards[choice] > rewards[best]) best = choice;
    return best;
  });
}
