/**
 * Any discrete-time problem without constraints, in rational arithmetic: backward induction for a finite horizon, and
 * lexicographic policy iteration for the rest. The fractions are those of the model as written. The error bound, of
 * the doubles beside them, covers both that model and the stored one, whose numbers are rounded.
 */
import { ExactVector, fitsExactArithmetic, largestSize, readingOf } from "@mdpkit/chains";
import { type Answer, isMdpError, MdpError, type Steps, type Task, type Work } from "@mdpkit/core";
import { uncounted } from "../iteration/uncounted.js";
import { exactFiniteHorizon } from "./finite-horizon.js";
import { firstRule } from "./first-rule.js";
import { exactObjective } from "./objective.js";
import { requireSmall } from "./size.js";
import { type ExactTask, evaluate, type Figures, optimise, readTask } from "./stationary.js";

/** A relative change in the answer that rounding the model's numbers explains, where it breaks no tie. */
const CONTINUOUS = 1e-10;
const BEYOND_DOUBLES =
  "The answer is beyond 1e308, the largest double. Scale the rewards down, or leave out the least likely transitions.";
const BROKEN_TIE =
  "The answer turns on a tie that rounding the model's numbers to doubles would break. " +
  "It and its error bound refer to the numbers as they are written.";

/**
 * Optimises, or evaluates `task.policy`. Without `task.exact` the answer has no fractions, which suits a solver that
 * floating point has left in doubt; `start` is then its last rule. Throws `too-large` before any long work.
 */
export function* solveInFractions(task: Task, start?: Uint32Array): Steps {
  if (task.criterion === "finite-horizon") return yield* exactFiniteHorizon(task);
  if (task.exact || !fitsExactArithmetic(task.model)) requireSmall(task.model);
  const read = yield* readTask(task, task.exact ? "as-written" : readingOf(task.model));
  const figures = task.policy
    ? yield* evaluate(read, task.policy.ruleAt(1))
    : yield* optimise(read, start ?? (yield* firstRule(task.model, task.discount)));
  const doubles = figures.vectors.map((vector) => vector.toDoubles());
  if (!doubles.every((vector) => vector.every(Number.isFinite))) throw new MdpError("too-large", BEYOND_DOUBLES);
  const proof = figures.stopped ? { errorBound: crudeBound(task, doubles[0]) } : yield* boundOf(read, figures, doubles);
  if (task.policy) yield { errorBound: proof.errorBound };

  const { rule, vectors, infinite } = figures;
  const texts: string[][] = [];
  for (const vector of task.exact && !figures.stopped ? vectors : []) texts.push(yield* vector.toText());
  for (const [state, sign] of infinite?.entries() ?? []) {
    if (sign === 0) continue;
    doubles[0][state] = sign * Infinity;
    if (texts.length > 0) texts[0][state] = String(sign * Infinity);
  }
  const named = <T>([first, bias]: T[]): { values?: T; gain?: T; bias?: T } =>
    bias ? { gain: first, bias } : { values: first };
  if (texts.length === 0) return { rule, ...named(doubles), ...proof };
  const objective = yield* exactObjective(task, vectors[0], infinite);
  const exact = { ...named(texts), ...(objective && { objective: objective.text }) };
  return { rule, ...named(doubles), ...proof, exact, objective: objective?.figure };
}

type Proof = Pick<Answer, "errorBound" | "roundingFloor" | "warnings">;

function* boundOf(read: ExactTask, figures: Figures, doubles: readonly Float64Array[]): Work<Proof> {
  const { task } = read;
  const shown = { ...figures, vectors: doubles.map((vector) => ExactVector.fromFigures(vector, "as-stored")) };
  // Gain-optimal policies differ in bias, so only the gain is held to the optimum.
  const compared = task.criterion === "average" || task.order === -1 ? 1 : 2;
  const rounding = distance(shown, figures, 2);
  const proof = (errorBound: number): Proof => ({ errorBound, roundingFloor: errorBound });
  const stored = read.reading === "as-stored" ? read : yield* readTask(task, "as-stored");
  const isSame = stored.rows.every((row, choice) => row.equals(read.rows[choice]));
  if (stored === read || (isSame && !figures.rule.weights)) return proof(rounding);

  const own = yield* unlessUndefined(evaluate(stored, figures.rule));
  const best = task.policy ? own : yield* unlessUndefined(uncounted(optimise(stored, figures.rule.choices, 3)));
  const ownGap = distance(shown, own, task.criterion === "average" ? 1 : 2);
  const gap = Math.max(rounding, ownGap, distance(shown, best, compared), own ? distance(own, best, compared) : 0);
  const size = [task.model.rewards, ...doubles].reduce((most, vector) => Math.max(most, largestSize(vector)), 0);
  const canJump = task.criterion === "total" || (task.criterion !== "discounted" && compared === 2 && !task.policy);
  if (!canJump || gap <= CONTINUOUS * size) return proof(gap);
  return { ...proof(Math.max(rounding, ownGap <= CONTINUOUS * size ? ownGap : 0)), warnings: [BROKEN_TIE] };
}

function* unlessUndefined(work: Work<Figures>): Work<Figures | undefined> {
  try {
    return yield* work;
  } catch (error) {
    if (isMdpError(error) && error.code === "undefined-criterion") return undefined;
    throw error;
  }
}

function distance(from: Figures, to: Figures | undefined, count: number): number {
  if (!to || from.infinite?.some((sign, state) => sign !== to.infinite?.[state])) return Infinity;
  return Math.max(...from.vectors.slice(0, count).map((vector, k) => vector.distanceTo(to.vectors[k])));
}

/** For a solve stopped early: every policy's gain, and its value times 1 − λ, lies within the range of the rewards. */
function crudeBound({ criterion, discount, model }: Task, figures: Float64Array): number {
  if (criterion !== "discounted" && criterion !== "average") return Infinity;
  const reach = largestSize(model.rewards) / (criterion === "discounted" ? 1 - discount : 1);
  return (reach + Math.max(reach, largestSize(figures))) * (1 + 8 * Number.EPSILON);
}
