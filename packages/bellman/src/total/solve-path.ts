// A shortest-path problem from start to proof.
import type { Steps } from "@mdpkit/core";
import { withKernel } from "@mdpkit/kernel";
import { approach } from "./approach.js";
import { prove } from "./prove.js";
import type { PathAnswer, Settings, ShortestPath } from "./shortest-path.js";

export function solveShortestPath(path: ShortestPath, settings: Settings): Steps<PathAnswer> {
  return withKernel(path.rows, settings, function* (kernel): Steps<PathAnswer> {
    const chain = kernel.chain();
    const near = yield* approach(kernel, chain, path, settings);
    return near.errorBound < Infinity || near.loop ? near : yield* prove(kernel, chain, path, near, settings.aim);
  });
}
