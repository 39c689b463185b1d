// A shortest-path problem from start to proof.
import { largestSize } from "@mdpkit/chains";
import type { Steps, Work } from "@mdpkit/core";
import { withKernel } from "@mdpkit/kernel";
import { uncounted } from "../iteration/uncounted.js";
import { approach } from "./approach.js";
import { mergePlateaus } from "./plateaus.js";
import { prove } from "./prove.js";
import type { PathAnswer, Settings, ShortestPath } from "./shortest-path.js";

/** How closely values must agree, relative to the largest, to count as a plateau. */
const PLATEAUS = [1e-13, 1e-10, 1e-7, 1e-4];

export function solveShortestPath(path: ShortestPath, settings: Settings): Steps<PathAnswer> {
  return withKernel(path.rows, settings, function* (kernel): Steps<PathAnswer> {
    const chain = kernel.chain();
    const near = yield* approach(kernel, chain, path, settings);
    return near.errorBound < Infinity || near.loop ? near : yield* prove(kernel, chain, path, near, settings.aim);
  });
}

/** For a rule whose own total is proved, but whose optimality is not: the bound that merging plateaus gives. */
export function* boundByPlateaus(path: ShortestPath, found: PathAnswer, settings: Settings): Work<number> {
  const { values, ownError = Infinity } = found;
  const size = largestSize(values);
  for (const share of ownError < Infinity ? PLATEAUS : []) {
    const { merged, nodeOf } = mergePlateaus(path, values, share * size);
    const startValues = new Float64Array(merged.ended.length);
    for (const [state, node] of nodeOf.entries()) if (node >= 0) startValues[node] = values[state];
    const top = yield* uncounted(solveShortestPath(merged, { ...settings, startValues }));
    const gap = values.reduce((most, value, state) => Math.max(most, (top.values[nodeOf[state]] ?? 0) - value), 0);
    if (top.errorBound < Infinity) return (gap + top.errorBound + ownError) * (1 + 4 * Number.EPSILON);
  }
  return Infinity;
}
