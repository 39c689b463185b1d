export { type Advantages, advantages } from "./advantages.js";
export type { Chain } from "./chain.js";
export { type Components, strongComponents } from "./graph/components.js";
export { breadthFirst, type Graph, reverseGraph, stateGraph } from "./graph/graph.js";
export { type SweepOrder, sweepOrder } from "./graph/sweep-order.js";
export { Kernel, type KernelOptions, type RelaxOptions, UNIT_ROUNDOFF, withKernel } from "./kernel.js";
export { release } from "./layout/cache.js";
export type { LinearOptions, LinearSystem } from "./linear/linear-system.js";
export { type Change, kernelUsage } from "./runtime/ranges.js";
