/**
 * Policy iteration on scores that are compared level by level (section 10.3), for any kind of number.
 *
 * Under the criteria from average to Blackwell, a choice scores (P y₋₁, r + P y₀, P y₁, …). Each iteration switches
 * at the first level where any choice leads, so deeper terms are found only when the shallower ones are final. Every
 * choice competes afresh in every iteration: step 4 of 10.3.1 drops some for good, on a term that may yet change.
 */

import type { SparseRows, Steps, Task, Work } from "@mdpkit/core";
import { statesOfChoices } from "../derived/choices.js";
import { fingerprint } from "../iteration/fingerprint.js";

/** What is known of one rule. */
export interface Appraisal {
  /**
   * How far each rival choice scores above the rule's own in its state, at a level counted from 0. Exactly 0 is a
   * proved tie, and NaN means that rounding hides the sign. A rival that can never lead may be given −Infinity.
   */
  leads(level: number, rivals: readonly number[], stateOf: Uint32Array): Work<ArrayLike<number>>;
}

export interface LexicographicProblem<A extends Appraisal> {
  readonly rows: Pick<SparseRows, "stateOffsets">;
  readonly start: Uint32Array;
  readonly levels: number;
  appraise(choices: Uint32Array): Work<A>;
  /** Which choices may be switched to. By default, all. */
  keep?(choice: number): boolean;
}

export interface LexicographicResult<A> {
  readonly choices: Uint32Array;
  readonly appraisal: A;
  /** How many levels, from the first, are proved to have no better choice. All of them, unless stopped or in doubt. */
  readonly provedLevels: number;
  /** Whether it ended with a better rule in sight. */
  readonly stopped: boolean;
  /** Whether the user's limit on iterations was reached, even if by the last one needed. */
  readonly wasTold: boolean;
}

/** Order n needs the terms up to yₙ₊₁. Order |S| − 1 is enough for Blackwell; theorem 10.3.6 gives one too few. */
export function lexicographicLevels({ criterion, order, model }: Pick<Task, "criterion" | "order" | "model">): number {
  if (criterion === "discounted") return 1;
  const wanted = criterion === "average" ? -1 : criterion === "blackwell" ? Infinity : (order ?? 0);
  return Math.min(wanted, model.stateCount - 1) + 3;
}

export function* lexicographicIteration<A extends Appraisal>(
  problem: LexicographicProblem<A>,
): Steps<LexicographicResult<A>> {
  const stateOf = statesOfChoices(problem.rows);
  const inDoubt = new Set<number>();
  for (let choices = problem.start; ; ) {
    const appraisal = yield* problem.appraise(choices);
    const { better, provedLevels, doubted } = yield* improve(problem, stateOf, choices, appraisal);
    // A switch that passed over a doubtful tie may be no improvement, and then the rules can go round in a circle.
    const key = doubted ? fingerprint(choices) : Number.NaN;
    const isLast = !better || (doubted && inDoubt.has(key));
    inDoubt.add(key);
    const stop = yield { errorBound: Infinity, measures: { provedLevels } };
    if (isLast || stop) return { choices, appraisal, provedLevels, stopped: !isLast, wasTold: stop };
    choices = better;
  }
}

function* improve<A extends Appraisal>(
  { levels, keep }: LexicographicProblem<A>,
  stateOf: Uint32Array,
  choices: Uint32Array,
  appraisal: A,
): Work<{ better?: Uint32Array; provedLevels: number; doubted: boolean }> {
  let rivals: number[] = [];
  for (let choice = 0; choice < stateOf.length; choice++) {
    if (choices[stateOf[choice]] !== choice && (keep?.(choice) ?? true)) rivals.push(choice);
  }
  let provedLevels = levels;
  for (let level = 0; level < levels && rivals.length > 0; level++) {
    const leads = yield* appraisal.leads(level, rivals, stateOf);
    const best = new Float64Array(choices.length);
    let better: Uint32Array | undefined;
    for (const [k, choice] of rivals.entries()) {
      if (!(leads[k] > best[stateOf[choice]])) continue;
      better ??= choices.slice();
      better[stateOf[choice]] = choice;
      best[stateOf[choice]] = leads[k];
    }
    if (better) return { better, provedLevels: Math.min(provedLevels, level), doubted: provedLevels < levels };
    if (rivals.some((_, k) => Number.isNaN(leads[k]))) provedLevels = Math.min(provedLevels, level);
    rivals = rivals.filter((_, k) => !(leads[k] < 0));
  }
  return { provedLevels, doubted: provedLevels < levels };
}
