import type { Criterion, SparseRows } from "@mdpkit/core";
import { greatest, restrict } from "./bellman.js";
import { discountedValues, type Enclosures, gains, horizonValues, totalValues } from "./enclosures.js";

/** The error that every solver is asked for. */
export const EPSILON = 1e-6;
/** The transitions read, some seconds' worth, before the verifier gives up tightening its bounds. */
const MOST_WORK = 2e9;
const MOST_STEPS = 100_000;

/** A problem in discrete time that maximises. */
export interface Question {
  readonly rows: SparseRows;
  readonly criterion: Criterion;
  readonly discount?: number;
  readonly horizon?: number;
  readonly terminal?: Float64Array;
  /** Where the data vary by epoch. */
  readonly stageAt?: (epoch: number) => SparseRows;
}

export interface Claim {
  /** The values or, under the average criterion and those finer, the gains. */
  readonly values: Float64Array;
  readonly bias?: Float64Array;
  /** A choice for each state: one rule, or one for each epoch. Without any, only the values are judged. */
  readonly rules?: readonly Uint32Array[];
}

/** The claim's true error lies between these: that of its worst value, or the most that its policy loses. */
export interface Verdict {
  readonly atLeast: number;
  readonly atMost: number;
}

/** The verdict on figures whose right values are known. */
export function compare(found: ArrayLike<number>, expected: ArrayLike<number>, slack = 0): Verdict {
  if (found.length !== expected.length) return exactly(Infinity);
  return exactly(Math.max(0, greatest(Float64Array.from(expected, (e, i) => Math.abs(found[i] - e))) - slack));
}

export const exactly = (error: number): Verdict =>
  Number.isNaN(error) ? exactly(Infinity) : { atLeast: error, atMost: error };

/** Tightens its bounds until they show the claim to be within `EPSILON`, or not to be. */
export function verify(question: Question, claim: Claim): Verdict {
  if (!isWellFormed(question, claim)) return exactly(Infinity);
  const { values, rules } = claim;
  const stageAt = question.stageAt ?? (() => question.rows);
  const optimum = enclose(question, claim, stageAt);
  const policy = rules && enclose(question, claim, (epoch) => restrict(stageAt(epoch), rules[epoch - 1]));
  let stepsLeft = Math.min(MOST_STEPS, MOST_WORK / (question.rows.targets.length + 30 * values.length));
  let [atLeast, atMost] = [0, Infinity];
  for (const best of optimum) {
    const own = policy?.next().value ?? { lower: values, upper: values };
    [atLeast, atMost] = [0, 0];
    for (let s = 0; s < values.length; s++) {
      atLeast = Math.max(atLeast, values[s] - best.upper[s], best.lower[s] - Math.min(values[s], own.upper[s]));
      atMost = Math.max(atMost, values[s] - best.lower[s], best.upper[s] - Math.min(values[s], own.lower[s]));
    }
    if (atMost <= EPSILON || atLeast > EPSILON || --stepsLeft <= 0) break;
  }
  return { atLeast, atMost };
}

function enclose(question: Question, claim: Claim, stageAt: (epoch: number) => SparseRows): Enclosures {
  const { criterion, discount = 1, horizon = 0, terminal } = question;
  const zeros = new Float64Array(claim.values.length);
  if (criterion === "finite-horizon") return horizonValues(stageAt, horizon, terminal ?? zeros, discount);
  if (criterion === "discounted") return discountedValues(stageAt(1), claim.values, discount);
  if (criterion === "total") return totalValues(stageAt(1), claim.values);
  return gains(stageAt(1), claim.bias ?? zeros);
}

function isWellFormed({ rows, stageAt, horizon = 1 }: Question, { values, bias = values, rules }: Claim): boolean {
  const stateCount = rows.stateOffsets.length - 1;
  const isOwn = (rule: Uint32Array, index: number): boolean => {
    const { stateOffsets } = stageAt?.(index + 1) ?? rows;
    return rule.length === stateCount && rule.every((c, s) => c >= stateOffsets[s] && c < stateOffsets[s + 1]);
  };
  return (
    [values, bias].every((vector) => vector.length === stateCount && vector.every(Number.isFinite)) &&
    (!rules || (rules.length === horizon && rules.every(isOwn)))
  );
}
