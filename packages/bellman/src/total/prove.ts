/**
 * The proof for a shortest-path problem, and the last steps of policy iteration with it.
 *
 * A rule's own total, v, bounds the optimum from below. With t its expected steps, v + δt bounds the optimum from
 * above if no choice improves on that. Choices that do are better, or tie and take longer; switching to them is
 * policy iteration for the reward r + δ, whose end is such a bound. The inequalities are strict, so they also
 * prove that every policy that never ends loses without end.
 */
import { Absorption, ROUND_UP, WideVector, wideResiduals } from "@mdpkit/chains";
import type { Steps } from "@mdpkit/core";
import type { Chain, Kernel } from "@mdpkit/kernel";
import { type PathAnswer, properRule, type ShortestPath } from "./shortest-path.js";

/** Rounds that may go to a bound alone: on ties, or after the solve is told to stop. */
const MOST_IDLE_ROUNDS = 100;

/** A rule whose total is within `slack × steps` of `values`. */
interface Evaluated {
  readonly choices: Uint32Array;
  readonly values: WideVector;
  readonly absorption: Absorption;
  readonly slack: number;
}

export function* prove(
  kernel: Kernel,
  chain: Chain,
  path: ShortestPath,
  near: PathAnswer,
  wanted: number,
): Steps<PathAnswer> {
  let { choices, stopped } = near;
  let start: Float64Array = near.values.map((value) => (Math.abs(value) < 1e290 ? value : 0));
  let [aim, cap] = [wanted, Infinity];
  let best: Evaluated | undefined;
  let loop: Uint32Array | undefined;
  for (let idle = 0; idle < MOST_IDLE_ROUNDS; idle++) {
    const absorption = yield* Absorption.of(kernel, chain, { choices }, path.ended);
    const values = new WideVector(start);
    const now = { choices, values, absorption, slack: yield* absorption.refine(values, aim / 16) };
    if (now.slack === Infinity) break;
    // A rule that only takes longer serves the bound, and is not the one to recommend.
    if (!best || (!stopped && isBetter(now, best, aim / 4))) [best, idle] = [now, 0];
    cap = Math.min(cap, aim / 4 / absorption.mostSteps);
    const { margin, better } = testChoices(path, now, stopped ? Infinity : Math.max(cap, 4 * now.slack));
    const errorBound = better ? Infinity : boundOf(best, now, margin);
    stopped ||= yield { errorBound };
    if (!better) return { choices: best.choices, values: best.values.high, errorBound, stopped };
    if (better.every((choice, state) => choice === now.choices[state])) break;
    choices = properRule(path, better, choices);
    start = values.high;
    if (choices === better) continue;
    // A loop that loses less than the margin at each step looks free. Try again with the least margin there is.
    if (aim === 0 || stopped) {
      loop = better;
      break;
    }
    aim = 0;
  }
  const reached = best
    ? { choices: best.choices, values: best.values.high, ownError: errorOf(best) + Number.EPSILON * best.values.size }
    : { choices, values: start };
  return { ...reached, errorBound: stopped && best ? zeroBound(path, best) : Infinity, stopped, loop };
}

/** The least margin δ, up to `most`, that covers the choices; and if that fails, the rule that takes those left over. */
function testChoices(
  { rows, ended }: ShortestPath,
  { choices, values, absorption }: Evaluated,
  most: number,
): { margin: number; better?: Uint32Array } {
  const gains = wideResiduals(rows, values, new WideVector(ended.length));
  const rises = wideResiduals(rows, absorption.steps);
  const excess = gains.values.map((gain, choice) => gain + 2 * gains.errors[choice]);
  const drops = rises.values.map((rise, choice) => -rise - 2 * rises.errors[choice]);
  const forEachChoice = (visit: (choice: number, state: number) => void): void => {
    for (let state = 0; state < ended.length; state++) {
      for (let c = rows.stateOffsets[state]; c < rows.stateOffsets[state + 1] && !ended[state]; c++) visit(c, state);
    }
  };
  let needed = 0;
  forEachChoice((choice) => {
    if (drops[choice] > 0) needed = Math.max(needed, excess[choice] / drops[choice]);
  });
  const margin = Math.min(most, 2 * needed);
  const leads = new Float64Array(ended.length).fill(-Infinity);
  let better: Uint32Array | undefined;
  forEachChoice((choice, state) => {
    const allowed = margin * drops[choice];
    const lead = excess[choice] - allowed + Math.abs(allowed) * (ROUND_UP - 1);
    if (lead < 0 || lead <= leads[state]) return;
    better ??= choices.slice();
    better[state] = choice;
    leads[state] = lead;
  });
  return { margin, better };
}

/** By how much the first rule's values are above the second's in a state, and the rounding in finding that. */
function gapAt({ values: above }: Evaluated, { values: below }: Evaluated, state: number): [number, number] {
  const [high, low] = [above.high[state] - below.high[state], above.low[state] - below.low[state]];
  return [high + low, (Math.abs(high) + Math.abs(low)) * (ROUND_UP - 1)];
}

function errorOf({ slack, absorption }: Evaluated): number {
  return slack * absorption.mostSteps;
}

function isBetter(now: Evaluated, best: Evaluated, tolerance: number): boolean {
  const doubt = tolerance + errorOf(now) + errorOf(best);
  return now.choices.some((_, state) => gapAt(now, best, state)[0] > doubt);
}

/** The optimum lies between the total of `best` and the super-solution, and the doubles lack their low parts. */
function boundOf(best: Evaluated, top: Evaluated, margin: number): number {
  let widest = 0;
  for (let state = 0; state < best.choices.length; state++) {
    const [gap, rounding] = gapAt(top, best, state);
    widest = Math.max(widest, Math.abs(gap) + rounding + Math.abs(best.values.low[state]));
  }
  return (widest + margin * top.absorption.mostSteps + errorOf(best)) * ROUND_UP;
}

/** Where nothing is ever earned, 0 is a super-solution. */
function zeroBound({ rows }: ShortestPath, best: Evaluated): number {
  if (rows.rewards.some((reward) => reward > 0)) return Infinity;
  return (best.values.size + errorOf(best)) * ROUND_UP;
}
