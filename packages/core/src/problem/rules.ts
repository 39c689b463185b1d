import { MdpError } from "../errors.js";
import { actionName, findChoice, stageAt } from "../model/lookup.js";
import { nameOf } from "../model/names.js";
import { isPlainObject } from "../model/structure.js";
import type { Model, Stage, StateSpace } from "../model/types.js";
import type { Numeric } from "../numbers.js";
import { quote, quoteList } from "../text.js";
import { checkDistribution } from "./distribution.js";
import type { NamedRule, Policy, Rule } from "./types.js";

type Warn = (warning: string) => void;

/** A solution's rule by name: the action of each state, or `{action: probability}` where it randomises. */
export type ReportedRule = Record<string, string | null | Record<string, number>>;

/** Checks a policy given by name. A state with a single choice may be left out. */
export function resolvePolicy(model: Model, policy: NamedRule | readonly NamedRule[], warn: Warn = () => {}): Policy {
  if (!Array.isArray(policy) && !model.epochs) {
    const rule = resolveRule(model, model, policy as NamedRule, "The policy", warn);
    return { ruleAt: () => rule };
  }
  return {
    ruleAt: (epoch) => {
      const named = Array.isArray(policy) ? policy[epoch - 1] : policy;
      return resolveRule(model, stageAt(model, epoch), named, `The policy at epoch ${epoch}`, warn);
    },
  };
}

function resolveRule(states: StateSpace, stage: Stage, named: NamedRule, subject: string, warn: Warn): Rule {
  const refuse = (fault: string): never => {
    throw new MdpError("invalid-problem", `${subject}${fault}.`, { field: "policy" });
  };
  if (!isPlainObject(named)) refuse(" must be an object with an action for each state");
  for (const name of Object.keys(named)) {
    if (states.indexOfName(name) < 0) refuse(` names the state ${quote(name)}, which the model does not have`);
  }
  const choices = new Uint32Array(states.stateCount);
  const mixed = new Map<number, number>();
  const writtenWeights = new Map<number, Numeric>();
  const randomises = new Set<number>();
  for (let state = 0; state < states.stateCount; state++) {
    const name = states.stateName(state);
    const given = Object.hasOwn(named, name) ? (named[name] ?? null) : null;
    const [first, end] = [stage.stateOffsets[state], stage.stateOffsets[state + 1]];
    const at = (fault: string): string => `, in state ${quote(name)}: ${fault}`;
    const choiceOf = (action: string | null): number => {
      const choice = action === null && end - first === 1 ? first : findChoice(stage, state, action);
      if (choice >= 0) return choice;
      const fault = action === null ? "no action is given" : `there is no action ${quote(action)}`;
      return refuse(at(`${fault}. ${advice(stage, state)}`));
    };
    if (!isPlainObject(given)) {
      choices[state] = choiceOf(given === null ? null : nameOf(given));
      continue;
    }
    const shares = checkDistribution(
      given,
      (fault) => refuse(at(fault)),
      (fault) => warn(`${subject}${at(fault)}.`),
    ).filter(([, probability]) => probability > 0);
    choices[state] = choiceOf(shares.reduce((best, share) => (share[1] > best[1] ? share : best))[0]);
    if (shares.length === 1) continue;
    randomises.add(state);
    for (const [action, probability] of shares) {
      const choice = choiceOf(action);
      mixed.set(choice, probability);
      writtenWeights.set(choice, given[action] as Numeric);
    }
  }
  if (mixed.size === 0) return { choices };
  const weights = new Float64Array(stage.rewards.length);
  for (const [state, choice] of choices.entries()) if (!randomises.has(state)) weights[choice] = 1;
  for (const [choice, probability] of mixed) weights[choice] = probability;
  return { choices, weights, writtenWeights };
}

function advice(stage: Stage, state: number): string {
  const names = [];
  for (let choice = stage.stateOffsets[state]; choice < stage.stateOffsets[state + 1]; choice++) {
    names.push(actionName(stage, state, choice));
  }
  return names[0] === null ? "The state is terminal, so leave it out" : `Use one of ${quoteList(names as string[])}`;
}

/** The choices that a rule takes in a state, with their probabilities. */
export function choicesTaken(stage: Stage, rule: Rule, state: number): { choice: number; probability: number }[] {
  if (!rule.weights) return [{ choice: rule.choices[state], probability: 1 }];
  const taken = [];
  for (let choice = stage.stateOffsets[state]; choice < stage.stateOffsets[state + 1]; choice++) {
    if (rule.weights[choice] > 0) taken.push({ choice, probability: rule.weights[choice] });
  }
  return taken;
}

/** A rule by name, as results hold it and `problem.policy` takes it. */
export function nameRule(states: StateSpace, stage: Stage, rule: Rule): ReportedRule {
  // Entries, not assignments: a state may be named `__proto__`.
  return Object.fromEntries(
    Array.from(rule.choices, (likeliest, state) => {
      const taken = choicesTaken(stage, rule, state);
      const entry =
        taken.length > 1
          ? Object.fromEntries(taken.map(({ choice, probability }) => [actionName(stage, state, choice), probability]))
          : actionName(stage, state, likeliest);
      return [states.stateName(state), entry];
    }),
  );
}
