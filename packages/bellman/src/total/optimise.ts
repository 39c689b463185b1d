/**
 * The optimal total reward of any finite model (chapter 7 and section 10.4), with a rule that attains it.
 *
 * The graph, and the sign of the best gain in each end component, give the states worth ±∞. The others make a
 * shortest-path problem, solved with a verified sub- and super-solution. What floating point cannot settle goes to
 * rational arithmetic.
 */

import { type EndComponents, largestSize, ROUND_UP, restingComponents } from "@mdpkit/chains";
import { type Answer, type Model, type Steps, type Task, targetError } from "@mdpkit/core";
import { UNIT_ROUNDOFF } from "@mdpkit/kernel";
import { stayInside, staysIn, steer } from "../derived/choices.js";
import { isSettled, settleExactly } from "../exact/settle.js";
import { solveInFractions } from "../exact/solve.js";
import { settleDoubts } from "./doubts.js";
import { findGains } from "./gains.js";
import { excessByPlateaus } from "./plateaus.js";
import { quotient } from "./quotient.js";
import type { PathAnswer, Settings, ShortestPath } from "./shortest-path.js";
import { solveShortestPath } from "./solve-path.js";
import { unboundedStates } from "./unbounded.js";

/** Up to this many transitions, it costs nothing to go on until rounding stops the bound. */
const FEW_TRANSITIONS = 5000;

const CANCELS =
  "Rewards cancel round a loop, and the model is too large to decide exactly whether staying there would be better. " +
  "The values are those of the policy returned. A small cost on each step of the loop would settle it.";
const LINGERS =
  "Some policy takes too many steps to end (beyond about 1e25) for floating point to follow it, and the model is too " +
  "large for exact arithmetic. The error bound holds, but a better policy may exist.";

export function* optimiseTotal(task: Task): Steps {
  if (task.exact) return yield* solveInFractions(task);
  const { model, threads } = task;
  const choices = model.stateOffsets.slice(0, -1);
  const rests = restingComponents(model);
  const gains = yield* findGains(model, rests, choices, threads);
  const lasting = gains.gaining.slice();
  for (const state of rests.members) lasting[state] = 1;
  const { safe, rising } = unboundedStates(model, gains.gaining, lasting);
  steer(choices, rising);
  yield;

  const exactly = yield* settleDoubts(task, gains, { safe, rising }, choices);
  if (exactly) return exactly;

  const aim = model.targets.length <= FEW_TRANSITIONS ? 0 : targetError(task) / 2;
  const settings = { aim, startValues: task.startValues, threads };
  const pays = model.rewards.some((reward) => reward > 0);
  const isPlain =
    safe.order.length === model.stateCount && rising.order.length === 0 && (!pays || isClosed(model, rests));
  let found: PathAnswer;
  if (isPlain) {
    found = yield* solveAndBound({ rows: model, ended: lasting, towards: safe }, settings);
    stayInside(model, found.choices, rests);
  } else {
    const finite = safe.reached.map((isSafe, state) => isSafe - rising.reached[state]);
    found = yield* solveFinitePart(model, rests, finite, choices, settings);
  }
  const size = largestSize(found.values);
  const values = found.values.map((value, s) => (rising.reached[s] ? Infinity : safe.reached[s] ? value : -Infinity));
  const { errorBound } = found;
  const answer: Answer = { rule: { choices: found.choices }, values, errorBound, roundingFloor: UNIT_ROUNDOFF * size };
  if (found.stopped || isSettled(task, answer)) return answer;
  const settled = yield* settleExactly(task, found.choices);
  if (settled) return settled.errorBound <= errorBound ? settled : answer;
  return { ...answer, warnings: [gains.cancelling.some((state) => !rising.reached[state]) ? CANCELS : LINGERS] };
}

function* solveAndBound(path: ShortestPath, settings: Settings): Steps<PathAnswer> {
  const found = yield* solveShortestPath(path, settings);
  const { stopped, errorBound, ownError = Infinity } = found;
  if (stopped || errorBound < Infinity || ownError === Infinity) return found;
  return { ...found, errorBound: ((yield* excessByPlateaus(path, found.values, settings)) + ownError) * ROUND_UP };
}

/** Whether a state that can rest can do nothing else. */
function isClosed({ stateOffsets }: Model, { members, inside }: EndComponents): boolean {
  return members.every((state) => !inside.subarray(stateOffsets[state], stateOffsets[state + 1]).includes(0));
}

function* solveFinitePart(
  model: Model,
  rests: EndComponents,
  states: Uint8Array,
  choices: Uint32Array,
  { startValues, ...settings }: Settings,
): Steps<PathAnswer> {
  const path = quotient(model, rests, { states, keep: staysIn(model, states) });
  const guess = startValues && new Float64Array(path.ended.length);
  if (guess) for (const [state, node] of path.nodeOf.entries()) if (node >= 0) guess[node] = startValues[state];
  const found = yield* solveAndBound(path, { ...settings, startValues: guess });
  path.lift(found.choices, choices);
  return { ...found, choices, values: Float64Array.from(path.nodeOf, (node) => (node < 0 ? 0 : found.values[node])) };
}
