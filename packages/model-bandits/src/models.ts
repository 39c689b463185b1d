import type { ModelPlugin } from "@mdpkit/core";
import { bernoulliBandit } from "./bernoulli/bernoulli-bandit.js";
import { bandit } from "./markov/bandit.js";

/** Every model of this package, for a registry. */
export function banditModels(): ModelPlugin[] {
  return [bandit(), bernoulliBandit()];
}
