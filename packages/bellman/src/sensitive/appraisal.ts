// A rule's standing in floating point, for lexicographic policy iteration. A sign is given only where it is proved.
import { fitsExactArithmetic, largestSize, type ProvedTerms, provedLaurentTerms, wideResiduals } from "@mdpkit/chains";
import type { Answer, Rule, SparseRows, Task, Work } from "@mdpkit/core";
import { UNIT_ROUNDOFF } from "@mdpkit/kernel";
import type { Appraisal } from "../lexicographic/iteration.js";

/** A figure for each choice. */
export interface Leads {
  readonly values: Float64Array;
  readonly errors: Float64Array;
  /** What rounding the model's numbers to doubles may have added to any of them. */
  readonly margin: number;
}

export class RoundedAppraisal implements Appraisal {
  private constructor(
    private readonly task: Task,
    readonly rule: Rule,
    private proved: ProvedTerms,
  ) {}

  static *of(task: Task, rule: Rule): Work<RoundedAppraisal> {
    return new RoundedAppraisal(task, rule, yield* provedLaurentTerms(task.model, rule, 0, task.threads));
  }

  /** The rule's own gain and bias, with a bound that covers both. */
  get answer(): Answer {
    const { terms, errors } = this.proved;
    const [gain, bias] = terms;
    const rounding = UNIT_ROUNDOFF * Math.max(gain.size, bias.size);
    const errorBound = (Math.max(errors[0], errors[1]) + rounding) * (1 + 4 * Number.EPSILON);
    // The bias is centred in doubles, which costs a rounding or two more.
    return { rule: this.rule, gain: gain.high, bias: bias.high, errorBound, roundingFloor: 2 * rounding };
  }

  *leads(level: number, rivals: readonly number[], stateOf: Uint32Array): Work<number[]> {
    const { model } = this.task;
    const { values, errors, margin } = yield* this.measure(level, stateOf);
    const { gainGroups } = this.proved;
    return rivals.map((choice) => {
      const state = stateOf[choice];
      if (level === 0 && staysInGroup(model, choice, gainGroups, gainGroups[state])) return 0;
      const own = this.rule.choices[state];
      if (movesAlike(model, choice, own))
        return level === 0 ? 0 : model.rewards[choice] - model.rewards[own] || -Infinity;
      return Math.abs(values[choice]) > 2 * (errors[choice] + margin) ? values[choice] : Number.NaN;
    });
  }

  /** Every choice's lead at a level, with a bound on its error. */
  *measure(level: number, stateOf: Uint32Array): Work<Leads> {
    const { model, threads } = this.task;
    if (level >= this.proved.terms.length) this.proved = yield* provedLaurentTerms(model, this.rule, level, threads);
    const { terms, errors: whole, strays, basinOf } = this.proved;
    const rows = level === 1 ? model : { ...model, rewards: new Float64Array(model.rewards.length) };
    const { values, errors } = wideResiduals(rows, terms[level], terms[level - 1]);
    for (let choice = 0; choice < errors.length; choice++) {
      const own = staysInGroup(model, choice, basinOf, basinOf[stateOf[choice]]) ? strays : whole;
      errors[choice] += 2 * own[level] + (whole[level - 1] ?? 0);
    }
    return { values, errors, margin: this.readingMargin(level) };
  }

  /** One state of each closed class of the rule is marked. */
  get pins(): Uint8Array {
    return this.proved.pins;
  }

  /** A lead this small may be a tie as the model is written, which rational arithmetic could then show. */
  private readingMargin(level: number): number {
    const { model } = this.task;
    if (!model.written || !fitsExactArithmetic(model)) return 0;
    const size = largestSize(model.rewards);
    return 64 * Number.EPSILON * model.stateCount * size * (1 + 2 * this.proved.mostSteps) ** level;
  }
}

function staysInGroup(rows: SparseRows, choice: number, groups: Int32Array, group: number): boolean {
  for (let t = rows.choiceOffsets[choice]; t < rows.choiceOffsets[choice + 1]; t++) {
    if (groups[rows.targets[t]] !== group && rows.probabilities[t] > 0) return false;
  }
  return group >= 0;
}

function movesAlike({ choiceOffsets, targets, probabilities }: SparseRows, choice: number, other: number): boolean {
  const shift = choiceOffsets[other] - choiceOffsets[choice];
  if (choiceOffsets[other + 1] - choiceOffsets[choice + 1] !== shift) return false;
  for (let t = choiceOffsets[choice]; t < choiceOffsets[choice + 1]; t++) {
    if (targets[t] !== targets[t + shift] || probabilities[t] !== probabilities[t + shift]) return false;
  }
  return true;
}
