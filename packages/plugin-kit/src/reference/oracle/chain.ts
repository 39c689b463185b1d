// What a stationary policy earns under each criterion (Puterman 1994, sections 6.1, 8.2 and 10.4, and appendix A).
import type Fraction from "fraction.js";
import { type ExactValue, ONE, ZERO } from "../rational.js";
import type { Step } from "./choices.js";
import { apply, identityMinus, type Matrix, solveLinear, unit, type Vector } from "./linear.js";

const transitionsOf = (steps: Step[]): Matrix => steps.map(({ next }) => next);
const rewardsOf = (steps: Step[]): Vector => steps.map(({ reward }) => reward);

export function discountedValues(steps: Step[], discount: Fraction): Vector {
  return solveLinear(identityMinus(transitionsOf(steps), discount), rewardsOf(steps));
}

/** The states that each state can reach, itself included, and the closed classes. */
export function structureOf(steps: Step[]): { reach: Set<number>[]; classes: number[][] } {
  const reach = steps.map((_, start) => {
    const seen = new Set([start]);
    for (const state of seen) {
      for (const [target, probability] of steps[state].next.entries()) if (probability.n !== 0n) seen.add(target);
    }
    return seen;
  });
  const classes = reach
    .map((seen) => [...seen])
    .filter((members, first) => members.every((state) => state >= first && reach[state].has(first)));
  return { reach, classes };
}

/** P*: for each closed class, the chance of ending there times its stationary distribution. */
function limitingMatrix(steps: Step[]): Matrix {
  const size = steps.length;
  const { classes } = structureOf(steps);
  const generator = identityMinus(transitionsOf(steps));
  const recurrent = new Set(classes.flat());
  const absorption = generator.map((row, i) => (recurrent.has(i) ? unit(size, i) : row));
  const limit = steps.map(() => steps.map(() => ZERO));
  for (const members of classes) {
    // One balance equation is redundant, and gives way to Σq = 1.
    const balance = members.map((j, row) => members.map((i) => (row === 0 ? ONE : generator[i][j])));
    const stationary = solveLinear(balance, unit(members.length, 0));
    const inClass = steps.map((_, i) => (members.includes(i) ? ONE : ZERO));
    for (const [i, chance] of solveLinear(absorption, inClass).entries()) {
      for (const [k, j] of members.entries()) limit[i][j] = chance.mul(stationary[k]);
    }
  }
  return limit;
}

/** y₋₁ = P*r, y₀ = Hr and yₙ = −Hyₙ₋₁, up to the given order and at least to the bias. */
export function laurentTerms(steps: Step[], order: number): Vector[] {
  const limit = limitingMatrix(steps);
  const fundamental = identityMinus(transitionsOf(steps)).map((row, i) => row.map((x, j) => x.add(limit[i][j])));
  const gain = apply(limit, rewardsOf(steps));
  // H agrees with (I − P + P*)⁻¹ on vectors whose long-run average is 0, as r − g and every later term are.
  const excess = steps.map(({ reward }, i) => reward.sub(gain[i]));
  const terms = [gain, solveLinear(fundamental, excess)];
  for (let n = 1; n <= order; n++) terms.push(solveLinear(fundamental, terms[n]).map((entry) => entry.neg()));
  return terms;
}

/**
 * A total is infinite where a closed class with non-zero gain can be reached. It does not exist where classes of both
 * signs can be, or where it turns on rewards that cancel for ever. Otherwise it is the bias.
 */
export function totalValues(steps: Step[], [gain, bias]: Vector[]): ExactValue[] {
  const { reach, classes } = structureOf(steps);
  return reach.map((seen, state) => {
    const ends = classes.flat().filter((end) => seen.has(end));
    const rises = ends.some((end) => gain[end].gt(0));
    const falls = ends.some((end) => gain[end].lt(0));
    if (rises && falls) return undefined;
    if (rises || falls) return rises ? Infinity : -Infinity;
    return ends.some((end) => steps[end].pays) ? undefined : bias[state];
  });
}
