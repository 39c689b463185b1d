// Every plugin of the app. Each is fetched when it is first needed, and the app has no other code for any of them.
import {
  isGainCriterion,
  type Model,
  type ModelPlugin,
  type Problem,
  type ReductionPlugin,
  type SolverPlugin,
} from "@mdpkit/core";

/** A heading of the gallery, and the models under it. */
export interface Shelf {
  readonly title: string;
  load(): Promise<readonly ModelPlugin[]>;
}

interface OnDemand<T> {
  load(): Promise<T>;
  /** Whether an ordinary solve fetches it. */
  isNeeded?(problem: Problem, model: Model): boolean;
}

/** A solver as it is offered for a race, before it has been fetched. */
export interface SolverEntry extends OnDemand<SolverPlugin> {
  readonly name: string;
  readonly about: string;
}

export const shelves: readonly Shelf[] = [
  { title: "Stock and prices", load: async () => (await import("@mdpkit/model-inventory")).inventoryModels() },
  {
    title: "Repair and replacement",
    load: async () => (await import("@mdpkit/model-replacement")).replacementModels(),
  },
  { title: "Queues", load: async () => (await import("@mdpkit/model-queue-control")).queueControlModels() },
  { title: "When to stop", load: async () => (await import("@mdpkit/model-optimal-stopping")).optimalStoppingModels() },
  { title: "Bandits", load: async () => (await import("@mdpkit/model-bandits")).banditModels() },
  { title: "Planning", load: async () => (await import("@mdpkit/model-planning")).planningModels() },
];

export const solvers: readonly SolverEntry[] = [
  {
    name: "adaptive",
    about: "The default: changes method as it goes",
    load: async () => (await import("@mdpkit/solver-adaptive")).adaptive(),
    isNeeded: ({ criterion }) => criterion !== "finite-horizon",
  },
  {
    name: "value-iteration",
    about: "Many cheap steps",
    load: async () => (await import("@mdpkit/solver-value-iteration")).valueIteration(),
  },
  {
    name: "policy-iteration",
    about: "A few costly steps",
    load: async () => (await import("@mdpkit/solver-policy-iteration")).policyIteration(),
  },
  {
    name: "modified-policy-iteration",
    about: "Midway between value and policy iteration",
    load: async () => (await import("@mdpkit/solver-modified-policy-iteration")).modifiedPolicyIteration(),
  },
  {
    name: "backward-induction",
    about: "From the last epoch back to the first",
    load: async () => (await import("@mdpkit/solver-backward-induction")).backwardInduction(),
    isNeeded: ({ criterion }) => criterion === "finite-horizon",
  },
  {
    name: "linear-programming",
    about: "Takes constraints; fetches the GLPK engine",
    load: async () => (await import("@mdpkit/solver-linear-programming")).linearProgramming(),
    isNeeded: ({ constraints = [] }) => constraints.length > 0,
  },
  {
    name: "sensitive-discount",
    about: "Breaks ties in the long-run average",
    load: async () => (await import("@mdpkit/solver-sensitive-discount")).sensitiveDiscount(),
    isNeeded: ({ criterion }) => isGainCriterion(criterion) && criterion !== "average",
  },
  {
    name: "evaluation",
    about: "Measures a given policy",
    load: async () => (await import("@mdpkit/solver-evaluation")).evaluation(),
    isNeeded: ({ policy }) => policy !== undefined,
  },
];

export const reductions: readonly OnDemand<readonly ReductionPlugin[]>[] = [
  {
    load: async () => [(await import("@mdpkit/goals")).goals()],
    isNeeded: ({ until, reach }) => (until ?? reach) !== undefined,
  },
  {
    load: async () => (await import("@mdpkit/continuous-time")).continuousTime(),
    isNeeded: (_, { time }) => time !== "discrete",
  },
];
