import type { ReductionPlugin, Task, Time } from "@mdpkit/core";
import { reduce } from "./reduce.js";

/** The reductions that let every discrete-time solver serve semi-Markov and continuous-time models. */
export function continuousTime(): ReductionPlugin[] {
  return [
    reduction("continuous-time", "continuous", "Solves a model given by rates through a discrete-time one."),
    reduction("semi-markov", "semi-markov", "Solves a model with random sojourns through a discrete-time one."),
  ];
}

function reduction(name: string, time: Exclude<Time, "discrete">, description: string): ReductionPlugin {
  return {
    kind: "reduction",
    name,
    description,
    criteria: ["discounted", "total", "average"],
    features: [time, "policy", "constraints", "goal"],
    suitability: () => 50,
    declines: (task) => (task.model.time === time ? declines(task) : `it takes only ${name} models`),
    reduce,
  };
}

function declines({ criterion, constraints, problem }: Task): string | undefined {
  if (criterion === "total" && constraints.length > 0) {
    return "it takes constraints under the discounted and average criteria only";
  }
  const hasGoal = (problem.until ?? problem.reach) !== undefined;
  return hasGoal && criterion !== "total" ? "it takes a goal under the total criterion only" : undefined;
}
