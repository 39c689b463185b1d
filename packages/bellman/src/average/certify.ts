// The bound on gain and loss. A rule's own gain is a floor under the optimum, so all that is needed is a ceiling.
import {
  type EndComponents,
  endComponents,
  evaluateGain,
  evaluateWidely,
  roundEvaluation,
  type WideEvaluation,
  WideVector,
} from "@mdpkit/chains";
import type { Answer, Rule, Work } from "@mdpkit/core";
import { withKernel } from "@mdpkit/kernel";
import { type Aim, aimOf, type GainTask } from "./aim.js";
import { Interiors } from "./interiors.js";
import { Settling } from "./settling.js";

export type GainAnswer = Answer & { readonly gain: Float64Array; readonly bias: Float64Array };

/** What a solver has learnt on its way to a rule. */
export interface GainHints {
  /** Relative values near the optimal ones. Any will do for the proof, and good ones tighten it. */
  readonly values?: Float64Array;
  /** An upper bound on every state's gain that is already proved. It saves a sweep. */
  readonly ceiling?: number;
}

/** A sweep of fewer entries is made even where the bound is met, since it usually brings it down to rounding. */
const CHEAP_SWEEP = 1e6;
const MARGIN = 1 + 8 * Number.EPSILON;

/** A rule's gain and true bias, and how far from optimal it can be, in any finite model. */
export function* certifyGain(task: GainTask, rule: Rule, hints: GainHints = {}): Work<GainAnswer> {
  const aim = aimOf(task);
  const { answer, ceiling } = yield* certifyBySpan(task, rule, aim, hints);
  if (answer.errorBound <= aim.epsilon) return answer;
  const components = endComponents(task.model);
  const interiors = new Interiors(task.model, components, ceiling);
  const found = yield* evaluateWidely(task.model, rule, { ...aim, values: new WideVector(answer.bias) });
  interiors.tightenBy(found.gain, found.relative);
  if (hints.values) interiors.tightenBy(found.gain, new WideVector(hints.values));
  return answerUnder((yield* ceilingsOf(task, components, interiors, aim)).ceilings, rule, found);
}

/** No gain is above max (Lv − v) (8.5.5). That needs no graph, and is enough wherever the best gain is constant. */
export function* certifyBySpan(
  task: GainTask,
  rule: Rule,
  aim: Aim,
  hints: GainHints,
): Work<{ answer: GainAnswer; ceiling: number }> {
  const {
    gain,
    bias,
    errorBound: own,
    roundingFloor,
    warnings,
  } = yield* evaluateGain(task.model, rule, { ...aim, values: hints.values });
  let least = Infinity;
  for (let state = 0; state < gain.length; state++) if (gain[state] < least) least = gain[state];
  let ceiling = hints.ceiling ?? Infinity;
  const bound = (): number => (Math.max(0, ceiling - least) + own) * MARGIN;
  yield* withKernel(task.model, task, function* (kernel): Work<void> {
    for (const values of [bias, hints.values]) {
      const isWorthIt = bound() > aim.epsilon || (values === bias && kernel.sweepCost < CHEAP_SWEEP);
      if (!values || !isWorthIt) continue;
      const change = kernel.sweep(kernel.vector(values), 1, kernel.vector(), kernel.rule());
      const proved = change.max + kernel.roundingError(change);
      if (proved < ceiling) ceiling = proved;
      yield;
    }
  });
  return { answer: { rule, gain, bias, errorBound: bound(), roundingFloor, warnings }, ceiling };
}

/** A ceiling for each state, from those of the end components. */
export function* ceilingsOf(
  { model }: GainTask,
  components: EndComponents,
  interiors: Interiors,
  aim: Aim,
): Work<{ ceilings: WideVector; settling?: Settling }> {
  if (components.count === 1)
    return { ceilings: new WideVector(new Float64Array(model.stateCount).fill(interiors.ceilings[0])) };
  const settling = new Settling(model, components, interiors.ceilings);
  return { ceilings: yield* settling.ceilings(aim.epsilon), settling };
}

export function answerUnder(ceilings: WideVector, rule: Rule, found: WideEvaluation): GainAnswer {
  const { gain, bias, errorBound: own, roundingFloor, warnings } = roundEvaluation(found);
  let most = 0;
  for (let state = 0; state < gain.length; state++) {
    const gap = ceilings.less(state, found.gain, state);
    // The policy's loss, and the distance from the optimum to the gain as it is rounded.
    most = Math.max(most, gap + found.error, gap + found.gain.low[state]);
  }
  const errorBound = Math.max(own, most * MARGIN + 4 * Number.EPSILON ** 2 * found.gain.size);
  return { rule, gain, bias, errorBound, roundingFloor, warnings };
}
