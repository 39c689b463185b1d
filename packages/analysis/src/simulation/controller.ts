import {
  findChoice,
  MdpError,
  type Model,
  type NamedRule,
  nameOf,
  quote,
  quoteList,
  type Rule,
  resolvePolicy,
  type Solution,
  type Stage,
  stageAt,
} from "@mdpkit/core";
import { drawPosition, type Random } from "./random.js";
import type { PathStep, PolicyFunction, SimulatedPolicy } from "./types.js";

export interface Decider {
  readonly stage: Stage;
  choose(state: number, time: number, steps: readonly PathStep[]): number;
}

/** Any kind of policy, by index. */
export interface Controller {
  at(epoch: number): Decider;
  readonly needsHistory: boolean;
  /** Where one rule serves every epoch. */
  readonly stationaryRule?: Rule;
}

export function createController(
  model: Model,
  policy: SimulatedPolicy,
  horizon: number,
  random: Random,
  warn: (warning: string) => void,
): Controller {
  if (typeof policy === "function") return followFunction(model, policy, random);
  if (policy === undefined || policy === null) {
    refuse("A simulation needs a policy: a solution, a rule by name, a list of rules, or a function.");
  }
  const epochs = isSolution(policy) ? policy.problem.horizon : Array.isArray(policy) ? policy.length : undefined;
  if (epochs !== undefined && Number(epochs) !== horizon) {
    refuse(`The policy has a rule for each of ${epochs} epochs. Simulate it with a horizon of ${epochs}.`);
  }
  const ruleAt = isSolution(policy) ? rulesOf(model, policy, warn) : resolvePolicy(model, policy, warn).ruleAt;
  const at = (epoch: number): Decider => followRule(stageAt(model, epoch), ruleAt(epoch), random);
  if (epochs !== undefined || model.epochs) return { at, needsHistory: false };
  const decider = at(1);
  return { at: () => decider, needsHistory: false, stationaryRule: ruleAt(1) };
}

function isSolution(policy: Solution | NamedRule | readonly NamedRule[]): policy is Solution {
  return typeof (policy as Solution).policyAt === "function";
}

function rulesOf(model: Model, solution: Solution, warn: (warning: string) => void): (epoch: number) => Rule {
  const { epochs, rule, criterion } = solution;
  // Choices are numbered within one model, so another model's solution is matched by name.
  const sharesNumbering = solution.model.stateOffsets === model.stateOffsets && solution.model.epochs === model.epochs;
  if (sharesNumbering && (epochs || criterion !== "finite-horizon")) return (epoch) => epochs?.(epoch).rule ?? rule;
  return (epoch) => resolvePolicy(model, solution.policyAt(epoch), warn).ruleAt(epoch);
}

function followRule(stage: Stage, { choices, weights }: Rule, random: Random): Decider {
  const { stateOffsets } = stage;
  if (!weights) return { stage, choose: (state) => choices[state] };
  return { stage, choose: (state) => drawPosition(weights, stateOffsets[state], stateOffsets[state + 1], random) };
}

function followFunction(model: Model, policy: PolicyFunction, random: Random): Controller {
  // Each run passes through the same epochs, and a stage costs far more to make than a step.
  const stages: Stage[] = [];
  const at = (epoch: number): Decider => {
    if (model.epochs) stages[epoch] ??= stageAt(model, epoch);
    const stage = stages[epoch] ?? model;
    const choose: Decider["choose"] = (state, time, steps) => {
      const [first, end] = [stage.stateOffsets[state], stage.stateOffsets[state + 1]];
      const actions = [];
      for (let choice = first; choice < end; choice++) actions.push(stage.action(state, choice));
      if (actions[0] === null) return first;
      const action = policy(model.state(state), { epoch, time, steps, actions, random });
      const position = actions.indexOf(action);
      const choice = position >= 0 ? first + position : findChoice(stage, state, nameOf(action));
      if (choice >= 0) return choice;
      const place = `In state ${quote(model.stateName(state))} at epoch ${epoch}`;
      return refuse(
        `${place}, the policy gave ${quote(nameOf(action))}. Use one of ${quoteList(actions.map(nameOf))}.`,
      );
    };
    return { stage, choose };
  };
  return { at, needsHistory: true };
}

function refuse(message: string): never {
  throw new MdpError("invalid-problem", message);
}
