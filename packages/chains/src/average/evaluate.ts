import type { Rule, SparseRows, Work } from "@mdpkit/core";
import { withKernel } from "@mdpkit/kernel";
import { type ChainClasses, chainClasses } from "../structure/classes.js";
import { largestSize, spanOf } from "../wide/sizes.js";
import { WideVector } from "../wide/wide-vector.js";
import { EvaluationEquations, type RelativeValues } from "./equations.js";
import { evaluateByMixing } from "./mixing.js";
import { withPassingKernel } from "./passing-kernel.js";
import { LARGE_CHAIN, ruleRows } from "./rule-rows.js";

export interface GainOptions {
  /** The last Laurent term wanted. By default 0, the bias. */
  readonly order?: number;
  /** The error in the gain that matters. By default 1e-6; the evaluation is usually far closer. */
  readonly epsilon?: number;
  /** A guess at the bias. */
  readonly values?: Float64Array;
  readonly threads?: number;
}

export interface GainEvaluation {
  readonly gain: Float64Array;
  /** The true bias, whose long-run average is 0 from every state. */
  readonly bias: Float64Array;
  /** The Laurent terms y₋₁, y₀, …: the gain, the bias, and on to the order asked for. */
  readonly terms: readonly Float64Array[];
  /** No gain is further than this from the rule's exact gain, rounding included. */
  readonly errorBound: number;
  readonly roundingFloor: number;
  /** Says so if the chain mixes too slowly for the bias to be found. */
  readonly warnings: readonly string[];
  readonly classes: ChainClasses;
}

/** A rule's figures before they are rounded to doubles. */
export interface WideEvaluation extends RelativeValues {
  readonly classes: ChainClasses;
  /** For each state: the only closed class that it can reach, or -1. */
  readonly basinOf: Int32Array;
  /** The part of `error` that comes of rounding a randomised rule. */
  readonly mixingError: number;
  /** Whether the relative values met their equations. */
  readonly isSettled: boolean;
  /** y₁, y₂, … */
  readonly laterTerms: readonly Float64Array[];
}

const UNSETTLED =
  "The policy's chain takes too many steps to settle (beyond about 1e25) for its bias to be found in floating point. " +
  "The error bound on the gain holds, but do not rely on the bias.";

/** The gain, true bias and Laurent terms of a rule, which may randomise (8.2), with a proved bound on the gain. */
export function* evaluateGain(rows: SparseRows, rule: Rule, options: GainOptions = {}): Work<GainEvaluation> {
  const { order = 0, epsilon = 1e-6, values } = options;
  if (order <= 0 && !rule.weights && rule.choices.length >= LARGE_CHAIN) {
    const tolerance = toleranceFor(
      new Float64Array(rule.choices.length).map((_, s) => rows.rewards[rule.choices[s]]),
      epsilon,
    );
    const mixed = yield* withKernel(rows, options, (kernel) =>
      evaluateByMixing(kernel, rule.choices, tolerance, values),
    );
    if (mixed && mixed.error <= epsilon / 8) {
      const { bias, error: errorBound } = mixed;
      const gain = new Float64Array(bias.length).fill(mixed.gain);
      let classes: ChainClasses | undefined;
      return {
        ...{ gain, bias, terms: [gain, bias], errorBound, roundingFloor: 0, warnings: [] },
        get classes(): ChainClasses {
          classes ??= chainClasses(rows, rule);
          return classes;
        },
      };
    }
  }
  return roundEvaluation(
    yield* evaluateWidely(rows, rule, { ...options, order, values: values && new WideVector(values) }),
  );
}

/** As `evaluateGain`, in wide numbers. */
export function* evaluateWidely(
  rows: SparseRows,
  rule: Rule,
  { order = 0, epsilon = 1e-6, values, threads, isCentred = true }: WideOptions = {},
): Work<WideEvaluation> {
  const chain = ruleRows(rows, rule);
  const { rewards, mixingError } = chain;
  const scale = largestSize(rewards);
  // A guess far larger than the rewards would use up the digits that the answer needs.
  const start = values && largestSize(values.high) <= 1e10 * scale ? values : undefined;
  return yield* withPassingKernel(chain, { threads }, function* (kernel) {
    const equations = new EvaluationEquations(chain, kernel);
    const tolerance = toleranceFor(rewards, epsilon);
    const found = yield* equations.solve(rewards, tolerance, start);
    if (isCentred) yield* equations.centre(found.relative, 10 * tolerance);
    const laterTerms: Float64Array[] = [];
    while (laterTerms.length < order) {
      const previous = (laterTerms.at(-1) ?? found.relative.high).map((term) => -term);
      const { relative } = yield* equations.solve(previous, 0);
      yield* equations.centre(relative, 0);
      laterTerms.push(relative.high);
    }
    const { classes, basinOf } = equations;
    const isSettled = found.residual <= 1e-8 * scale + 1e-290;
    return { ...found, error: found.error + mixingError, mixingError, classes, basinOf, isSettled, laterTerms };
  });
}

export interface WideOptions extends Omit<GainOptions, "values"> {
  readonly values?: WideVector;
  /** By default the relative values are centred, which makes them the bias. */
  readonly isCentred?: boolean;
}

export function roundEvaluation(wide: WideEvaluation): GainEvaluation {
  const [gain, bias] = [wide.gain.high, wide.relative.high];
  return {
    gain,
    bias,
    terms: [gain, bias, ...wide.laterTerms],
    errorBound: (wide.error + largestSize(wide.gain.low)) * (1 + 4 * Number.EPSILON),
    roundingFloor: Number.EPSILON * largestSize(gain) + wide.mixingError,
    warnings: wide.isSettled ? [] : [UNSETTLED],
    classes: wide.classes,
  };
}

function toleranceFor(rewards: Float64Array, epsilon: number): number {
  return rewards.length < LARGE_CHAIN ? 0 : Math.min(epsilon / 32, 1e-10 * Math.min(1, spanOf(rewards)));
}
