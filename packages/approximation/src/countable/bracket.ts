/**
 * Discounted values by truncation (6.10.2). On the states kept, the optimum solves the truncated model in which each
 * state beyond is worth its true value. That lies within ±U, so the two models with −U and +U there bracket it. The
 * policy of the pessimistic one is worth at least that model's value, whatever it does beyond the cut.
 */
import { limits, type Solve, type SolveOptions, targetError } from "@mdpkit/core";
import { largest } from "../checks.js";
import type { Envelope } from "./envelope.js";
import { type Truncated, truncate, type UncutChoice } from "./truncate.js";
import type { CountableDefinition } from "./types.js";

export interface Bracketing<A> {
  readonly solve: Solve;
  readonly definition: CountableDefinition<A>;
  readonly discount: number;
  readonly envelope: Envelope;
  readonly asked: readonly number[];
  readonly options: SolveOptions;
}

/** Nothing where the weight has grown past what a reward may be. */
export async function bracket<A>(posed: Bracketing<A>, size: number): Promise<Truncated<A> | undefined> {
  const { solve, definition, discount, envelope, asked, options } = posed;
  const tails = new Map<number, number>();
  const model = truncate(definition, size, "beyond", (choice, uncut) => {
    envelope.checkGrowth(uncut);
    if (uncut.outcomes.some(({ next }) => next >= size)) tails.set(choice, tailOf(posed, uncut, size));
  });
  envelope.checkRewards(model, size);
  if (!(largest([...tails.values()]) <= limits.magnitude)) return undefined;

  // Each solve's error counts twice in the width, so this leaves half of epsilon to the truncation.
  const epsilon = targetError(options) / 8;
  const solveSide = (side: number): ReturnType<typeof solve<number, A, "discounted">> => {
    const rewards = model.rewards.map((reward, choice) => reward + side * (tails.get(choice) ?? 0));
    return solve({ ...model, rewards }, { criterion: "discounted", discount }, { ...options, epsilon });
  };
  const [low, high] = [await solveSide(-1), await solveSide(1)];
  const outward = (value: number, error: number): number => error + 2 * Number.EPSILON * Math.abs(value);
  const lower = asked.map((state) => low.values[state] - outward(low.values[state], low.errorBound));
  const upper = asked.map((state) => high.values[state] + outward(high.values[state], high.errorBound));
  const cautious = model.objective === "max" ? low : high;
  return {
    lower,
    upper,
    values: asked.map((state) => (low.values[state] + high.values[state]) / 2),
    actions: Array.from({ length: size }, (_, state) => cautious.action(state)),
    errorBound: largest(upper.map((top, i) => top - lower[i])) + cautious.errorBound,
    epsilon: targetError(
      options,
      3 * floorAt(posed, Math.max(low.roundingFloor ?? 0, high.roundingFloor ?? 0), lower, upper),
    ),
    warnings: [...low.warnings, ...high.warnings],
  };
}

/** λ·Σ p(j)U(j) over the states beyond the cut, widened by the rounding of that sum and of the row. */
function tailOf<A>({ discount, envelope }: Bracketing<A>, { state, outcomes }: UncutChoice, size: number): number {
  let [beyond, all, total] = [0, 0, 0];
  for (const { next, probability } of outcomes) {
    const share = probability * envelope.at(next);
    if (next >= size) beyond += share;
    all += share;
    total += probability;
  }
  return (discount * beyond) / total + 2 * (outcomes.length + 4) * Number.EPSILON * (all + envelope.at(state));
}

/**
 * The solvers' floor, as far as the values asked about explain it. The rest comes from the large values near the cut,
 * and must not pass for an excuse.
 */
function floorAt<A>({ discount }: Bracketing<A>, floor: number, lower: number[], upper: number[]): number {
  const size = largest(lower.map((bottom, i) => Math.max(bottom, -upper[i])));
  return Math.min(floor, (1024 * Number.EPSILON * size) / (1 - discount));
}
