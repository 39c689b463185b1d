// A model's choices in whole numbers.
import {
  choicesTaken,
  type Numeric,
  type Rule,
  type SparseRows,
  type Stage,
  type Work,
  type WrittenChoice,
  writtenChoice,
} from "@mdpkit/core";
import Fraction from "fraction.js";
import { abs, bitsOf, fractionOf, lcm, outwardDouble, type Reading } from "./fractions.js";
import { ExactVector } from "./vector.js";

/** The reading by which a tie is decided: what the author wrote, where that is on record. */
export function readingOf({ written }: Stage): Reading {
  return written ? "as-written" : "as-stored";
}

/** A choice: it earns `reward / scale`, and leads to each target with the chance `weight / scale`. */
export class ExactRow {
  constructor(
    readonly targets: readonly number[],
    readonly weights: readonly bigint[],
    readonly reward: bigint,
    readonly scale: bigint,
  ) {}

  /** A choice of a stage. A discount scales its probabilities. */
  static read(stage: Stage, choice: number, reading: Reading, discount: Numeric = 1): ExactRow {
    const { reward, outcomes } = reading === "as-written" ? writtenChoice(stage, choice) : storedChoice(stage, choice);
    const shares = ExactVector.fromFigures(
      outcomes.map(({ probability }) => probability),
      reading,
    ).normalised();
    const amounts = outcomes.map((outcome) => outcome.reward);
    const mean = shares.dot(ExactVector.fromFigures(amounts, reading));
    const earned = fractionOf(reward, reading).add(new Fraction(mean.numerators[0], mean.denominator));
    const { n, d } = fractionOf(discount, reading);
    const scale = shares.denominator * d;
    return merged(
      outcomes.map(({ target }, k) => [target, shares.numerators[k] * n * earned.d]),
      earned.s * earned.n * scale,
      scale * earned.d,
    );
  }

  /** What a rule, which may randomise, does in one state. */
  static under(
    stage: Stage,
    rule: Rule,
    state: number,
    reading: Reading,
    rows: (choice: number) => ExactRow,
  ): ExactRow {
    const taken = choicesTaken(stage, rule, state);
    if (taken.length === 1) return rows(taken[0].choice);
    const written = reading === "as-written" ? rule.writtenWeights : undefined;
    const figures = taken.map(({ choice, probability }) => written?.get(choice) ?? probability);
    const shares = ExactVector.fromFigures(figures, reading).normalised();
    const parts = taken.map(({ choice }) => rows(choice));
    const { numerators, denominator } = ExactVector.fromFractions(
      parts.map(({ scale }, k) => new Fraction(shares.numerators[k], shares.denominator * scale)),
    );
    return merged(
      parts.flatMap((part, k) => part.targets.map((target, i): Entry => [target, part.weights[i] * numerators[k]])),
      parts.reduce((sum, part, k) => sum + part.reward * numerators[k], 0n),
      denominator,
    );
  }

  /** Every choice of a stage. */
  static *readAll(stage: Stage, reading: Reading, discount: Numeric = 1): Work<ExactRow[]> {
    const rows: ExactRow[] = [];
    for (let choice = 0; choice < stage.rewards.length; choice++) {
      rows.push(ExactRow.read(stage, choice, reading, discount));
      yield;
    }
    return rows;
  }

  /** The least scale that some rows can share, and the factor that brings each to it. */
  static commonScale(rows: readonly ExactRow[]): { scale: bigint; factors: bigint[] } {
    const scale = rows.reduce((common, row) => lcm(common, row.scale), 1n);
    return { scale, factors: rows.map((row) => scale / row.scale) };
  }

  /** The row within a closed set of states, which `places` numbers afresh. */
  renumbered(places: ReadonlyMap<number, number>): ExactRow {
    const targets = this.targets.map((target) => places.get(target) as number);
    return new ExactRow(targets, this.weights, this.reward, this.scale);
  }

  equals(other: ExactRow): boolean {
    const { reward, probabilities } = this.distanceTo(other);
    return reward === 0 && probabilities === 0;
  }

  /** The length of its numbers, by which the length of an answer is foreseen. */
  get bits(): number {
    return this.weights[0] === this.scale ? 0 : bitsOf(this.scale);
  }

  /** The numerator of Pv, over `scale` times the vector's denominator. */
  weigh({ numerators }: ExactVector): bigint {
    let sum = 0n;
    for (let k = 0; k < this.targets.length; k++) sum += this.weights[k] * numerators[this.targets[k]];
    return sum;
  }

  /** The numerator of r + Pv, likewise. */
  worth(values: ExactVector): bigint {
    return this.reward * values.denominator + this.weigh(values);
  }

  /** How far r + Pv, or Pv alone, is above that of another row: a double of the true sign, and no smaller in size. */
  leadOver(other: ExactRow, values: ExactVector, withRewards: boolean): number {
    const [own, theirs] = [this, other].map((row) => (withRewards ? row.worth(values) : row.weigh(values)));
    return outwardDouble(own * other.scale - theirs * this.scale, this.scale * other.scale * values.denominator);
  }

  /** Bounds on how far two rows differ: in reward, and in probabilities all told. */
  distanceTo(other: ExactRow): { reward: number; probabilities: number } {
    const scale = this.scale * other.scale;
    const entries = (row: ExactRow, factor: bigint): Entry[] =>
      row.targets.map((to, k) => [to, row.weights[k] * factor]);
    const gaps = sumByTarget([...entries(this, other.scale), ...entries(other, -this.scale)]);
    const total = [...gaps.values()].reduce((sum, gap) => sum + abs(gap), 0n);
    return {
      reward: outwardDouble(abs(this.reward * other.scale - other.reward * this.scale), scale),
      probabilities: outwardDouble(total, scale),
    };
  }
}

type Entry = [target: number, weight: bigint];

function sumByTarget(entries: readonly Entry[]): Map<number, bigint> {
  const sums = new Map<number, bigint>();
  for (const [target, weight] of entries) if (weight !== 0n) sums.set(target, (sums.get(target) ?? 0n) + weight);
  return sums;
}

function merged(entries: readonly Entry[], reward: bigint, scale: bigint): ExactRow {
  const sums = sumByTarget(entries);
  const { numerators, denominator } = new ExactVector([reward, ...sums.values()], scale).reduced();
  return new ExactRow([...sums.keys()], numerators.slice(1), numerators[0], denominator);
}

function storedChoice({ choiceOffsets, targets, probabilities, rewards }: SparseRows, choice: number): WrittenChoice {
  const first = choiceOffsets[choice];
  const outcomes = Array.from(probabilities.subarray(first, choiceOffsets[choice + 1]), (probability, k) => ({
    target: targets[first + k],
    probability,
    reward: 0,
  }));
  return { reward: rewards[choice], outcomes };
}
