import type { Chain, Kernel } from "@mdpkit/kernel";

/** What the parts of the method work on together. */
export interface Iterate {
  readonly kernel: Kernel;
  readonly discount: number;
  /** Right up to a constant, which the bound supplies. */
  readonly values: Float64Array;
  /** What the last sweep or step made of `values`. */
  readonly next: Float64Array;
  readonly rule: Uint32Array;
  readonly chain: Chain;
  /** The work so far. It is counted, never timed, so that a solve can be repeated exactly. */
  readonly counts: {
    sweeps: number;
    evaluationSteps: number;
    krylovSteps: number;
    systems: number;
    gaussSeidelSweeps: number;
  };
}

export function createIterate(kernel: Kernel, discount: number, start?: Float64Array): Iterate {
  return {
    kernel,
    discount,
    values: kernel.vector(start),
    next: kernel.vector(),
    rule: kernel.rule(),
    chain: kernel.chain(),
    counts: { sweeps: 0, evaluationSteps: 0, krylovSteps: 0, systems: 0, gaussSeidelSweeps: 0 },
  };
}

/** In steps of the rule's operator. */
const COST = { system: 40, krylovStep: 12 };

/** The work of all evaluations so far, in sweeps. */
export function evaluationCost({ kernel, chain, counts }: Iterate): number {
  const steps = counts.evaluationSteps + COST.krylovStep * counts.krylovSteps + COST.system * counts.systems;
  return (steps * (chain.entryCount + 2 * kernel.stateCount)) / kernel.sweepCost;
}
