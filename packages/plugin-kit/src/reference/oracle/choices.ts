// A JSON model's choices as dense rational rows.
import type Fraction from "fraction.js";
import { exact, sum, ZERO } from "../rational.js";
import type { Figure, JsonModel, JsonPolicy } from "../types.js";
import { dot, unit, type Vector } from "./linear.js";

/** What happens in one state under one action, or under a mixture of them. */
export interface Step {
  reward: Fraction;
  next: Vector;
  /** Whether any action taken has a reward, even if those of a mixture cancel. */
  pays: boolean;
}

export interface Choice extends Step {
  action: string | null;
}

export function inStateOrder(model: JsonModel, figures: Record<string, Figure> = {}): Vector {
  const unknown = Object.keys(figures).find((state) => !model.states.includes(state));
  if (unknown !== undefined) throw new Error(`There is no state ${unknown}.`);
  return model.states.map((state) => (Object.hasOwn(figures, state) ? exact(figures[state]) : ZERO));
}

function normalised(weights: Vector): Vector {
  const total = sum(weights);
  return weights.map((weight) => weight.div(total));
}

/** Each state's choices at an epoch. A state with none stays put and earns nothing. */
export function choicesOf(model: JsonModel, epoch?: number): Choice[][] {
  return model.states.map((state, index) => {
    const own = model.choices.filter((choice) => choice.state === state);
    const dated = own.filter((choice) => choice.epoch === epoch);
    const open = dated.length > 0 ? dated : own.filter((choice) => choice.epoch === undefined);
    if (open.length === 0) return [{ action: null, reward: ZERO, next: unit(model.states.length, index), pays: false }];
    return open.map(({ action, reward = 0, next }) => ({
      action,
      reward: exact(reward),
      next: normalised(inStateOrder(model, next)),
      pays: exact(reward).n !== 0n,
    }));
  });
}

function mix(choices: Choice[], weights: Vector): Step {
  const mean = (figureOf: (choice: Choice) => Fraction): Fraction => dot(weights, choices.map(figureOf));
  return {
    reward: mean(({ reward }) => reward),
    next: choices[0].next.map((_, j) => mean(({ next }) => next[j])),
    pays: choices.some(({ pays }, k) => pays && weights[k].n !== 0n),
  };
}

/** Each state's step under a rule, which may leave out the states that have only one choice. */
export function stepsUnder(model: JsonModel, policy: JsonPolicy, epoch?: number): Step[] {
  return choicesOf(model, epoch).map((choices, index) => {
    const state = model.states[index];
    const rule = Object.hasOwn(policy, state) ? policy[state] : null;
    if (rule === null && choices.length === 1) return choices[0];
    if (rule === null) throw new Error(`The policy takes no action in ${state}.`);
    const shares = typeof rule === "string" ? [[rule, 1] as const] : Object.entries(rule);
    const taken = shares.map(([action]) => {
      const choice = choices.find((candidate) => candidate.action === action);
      if (!choice) throw new Error(`There is no action ${action} in ${state}.`);
      return choice;
    });
    return mix(taken, normalised(shares.map(([, share]) => exact(share))));
  });
}

export function policyOf(model: JsonModel, rule: Choice[]): JsonPolicy {
  return Object.fromEntries(model.states.map((state, index) => [state, rule[index].action]));
}

/** 1 where more is better, and −1 where less is. */
export function senseOf(model: JsonModel): number {
  return model.objective === "min" ? -1 : 1;
}
