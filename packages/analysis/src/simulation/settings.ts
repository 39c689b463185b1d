import { isGainCriterion, MdpError, quote, requireAtMost, type Task } from "@mdpkit/core";
import type { SimulationOptions } from "./types.js";

export type Settings = Required<Omit<SimulationOptions, "signal">>;

const NEGLIGIBLE_WEIGHT = 1e-9;
const USUAL_STEPS = 10_000;
const MOST_STEPS_UNASKED = 100_000;
const MOST_RUNS = 2_000_000;

/** Checks the options and fills in the defaults. `discount` is the most that a step's discount factor can be. */
export function checkSettings(task: Task, discount: number, options: SimulationOptions): Settings {
  const isAverage = isGainCriterion(task.criterion);
  const { confidence = 0.95 } = options;
  if (!(typeof confidence === "number" && confidence > 0 && confidence < 1)) {
    refuse(`The confidence is ${quote(confidence)}. It must be above 0 and below 1, such as 0.95.`);
  }
  const runs = wholeNumber(options.runs ?? (isAverage ? 100 : 1000), "number of runs", 2);
  requireAtMost(runs, MOST_RUNS, "runs", "Ask for fewer.");
  const steps = wholeNumber(options.steps ?? usualSteps(task, discount), "number of steps", 1);
  if (task.horizon < Infinity && steps !== task.horizon) {
    refuse(`A run lasts for the horizon, ${task.horizon} decisions. Leave the number of steps out.`);
  }
  if (!isAverage && options.warmUp) refuse(`The ${task.criterion} criterion counts every step. Leave the warm-up out.`);
  return {
    runs,
    steps,
    confidence,
    warmUp: wholeNumber(options.warmUp ?? (isAverage ? Math.floor(steps / 10) : 0), "warm-up", 0, steps - 1),
    seed: wholeNumber(options.seed ?? 1, "seed", 0, 2 ** 32 - 1),
    pathLength: wholeNumber(options.pathLength ?? 100, "length of the path", 0, 1_000_000),
  };
}

function usualSteps({ criterion, horizon }: Task, discount: number): number {
  if (criterion === "finite-horizon") return horizon;
  if (criterion !== "discounted") return USUAL_STEPS;
  const needed = Math.ceil(Math.log(NEGLIGIBLE_WEIGHT) / Math.log(discount));
  return discount < 1 ? Math.min(Math.max(needed, 1), MOST_STEPS_UNASKED) : MOST_STEPS_UNASKED;
}

function wholeNumber(value: number, name: string, least: number, most = Infinity): number {
  if (Number.isInteger(value) && value >= least && value <= most) return value;
  const range = most < Infinity ? ` from ${least} to ${most}` : `, ${least} or more`;
  return refuse(`The ${name} is ${quote(value)}. It must be a whole number${range}.`);
}

function refuse(message: string): never {
  throw new MdpError("invalid-problem", message);
}
