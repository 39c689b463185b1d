// The total reward of a stationary rule (sections 7.1 and 10.4). The closed classes settle which totals are infinite;
// the rest are what is collected on the way to a class that pays nothing.
import type { Model, Rule, Work } from "@mdpkit/core";
import { UNIT_ROUNDOFF, withKernel } from "@mdpkit/kernel";
import { chainClasses } from "../structure/classes.js";
import { largestSize, ROUND_UP } from "../wide/sizes.js";
import { WideVector } from "../wide/wide-vector.js";
import { Absorption } from "./absorption.js";
import { infiniteTotals } from "./infinite.js";
import { classTrends } from "./trends.js";

export interface TotalValues {
  /** They may be ±Infinity. */
  readonly values: Float64Array;
  readonly errorBound: number;
  readonly roundingFloor: number;
}

/**
 * The total reward of a rule, which may randomise, with a proved bound on its error: as small as rounding allows,
 * unless `aim` asks for less. Throws `undefined-criterion` where a total does not exist.
 */
export function* totalValues(
  model: Model,
  rule: Rule,
  { aim = 0, threads }: { aim?: number; threads?: number } = {},
): Work<TotalValues> {
  const classes = chainClasses(model, rule);
  const { componentOf, closed, graph } = classes;
  const trends = yield* classTrends(model, rule, classes);
  const infinite = infiniteTotals(model, graph, (state) => trends[componentOf[state]]);
  const ended = new Uint8Array(model.stateCount).map((_, s) => Number(infinite[s] !== 0 || closed[componentOf[s]]));
  const totals = new WideVector(model.stateCount);
  const error = yield* withKernel(model, { threads }, function* (kernel): Work<number> {
    const absorption = yield* Absorption.of(kernel, kernel.chain(), rule, ended);
    const slack = yield* absorption.refine(totals, aim);
    return slack < Infinity ? slack * absorption.mostSteps : Infinity;
  });
  return {
    values: totals.high.map((total, state) => (infinite[state] === 0 ? total : infinite[state] * Infinity)),
    errorBound: (error + largestSize(totals.low)) * ROUND_UP,
    roundingFloor: UNIT_ROUNDOFF * totals.size,
  };
}
