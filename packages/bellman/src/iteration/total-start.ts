// Where the methods of chapter 7 apply, and where they must start.
import { restingComponents, waysToRest } from "@mdpkit/chains";
import type { Model } from "@mdpkit/core";
import type { Kernel } from "@mdpkit/kernel";
import { stayInside, steer } from "../derived/choices.js";
import { whyNotNegative, whyNotPositiveBounded } from "../total/classes.js";

/** A clause for `declines`; nothing for a positive bounded or a negative model. */
export function whyNeitherPositiveNorNegative(model: Model): string | undefined {
  const notPositive = whyNotPositiveBounded(model);
  const notNegative = notPositive && whyNotNegative(model);
  return notNegative && `the model is neither positive bounded (${notPositive}) nor negative (${notNegative})`;
}

/**
 * A rule from which improvement that keeps ties reaches the optimum. In a positive model it never loses (7.2.5). In a
 * negative one it rests wherever that is free for ever, and heads there from elsewhere: from other rules, policy
 * iteration can meet −∞ or stop short (7.3.4), and so can modified policy iteration (7.3.5).
 */
export function safeRule(kernel: Kernel): { rule: Uint32Array; neverLoses: boolean } {
  const { rows } = kernel;
  const rule = kernel.rule();
  if (kernel.sweep(kernel.vector(), 0, kernel.vector(), rule).min >= 0) return { rule, neverLoses: true };
  const rests = restingComponents(rows);
  stayInside(rows, rule, rests);
  steer(rule, waysToRest(rows, rests));
  return { rule, neverLoses: false };
}
