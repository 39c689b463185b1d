import { costNames, type Model, type Objective, type Time } from "@mdpkit/core";
import { chainClasses, classPeriods } from "./classes.js";
import { type ChainStructure, type Communication, chainStructureOf, communicationOf } from "./classify.js";
import { adviseCriteria, type CriterionAdvice } from "./criteria-advice.js";
import { endComponents } from "./end-components.js";

/** A model's size and structure, as plain data. Where data vary by epoch, it describes the usual choices. */
export interface ModelInspection {
  readonly objective: Objective;
  readonly time: Time;
  readonly variesByEpoch: boolean;
  readonly size: {
    readonly states: number;
    readonly choices: number;
    readonly transitions: number;
    /** The most actions that any state has. */
    readonly mostActions: number;
    readonly terminalStates: number;
  };
  readonly rewards: { readonly min: number; readonly max: number };
  readonly costs: readonly string[];
  readonly labels: readonly string[];
  readonly structure: {
    readonly communication: Communication;
    readonly chains: ChainStructure;
    /** The communicating classes when every action may be taken. */
    readonly classes: number;
    /** Those of them that no action leaves. */
    readonly closedClasses: number;
    /** The different periods of the closed classes, in rising order. A policy's own may be multiples of these. */
    readonly periods: readonly number[];
    readonly endComponents: number;
    /** The states that are transient under every policy. */
    readonly transientStates: number;
  };
  readonly criteria: readonly CriterionAdvice[];
  readonly warnings: readonly string[];
}

/** What a model is like, and which criteria make sense for it. It solves nothing. */
export function inspectModel(model: Model): ModelInspection {
  const components = endComponents(model);
  const classes = chainClasses(model);
  const periods = new Set(classPeriods(classes).filter((_, component) => classes.closed[component] === 1));
  return {
    objective: model.objective,
    time: model.time,
    variesByEpoch: model.epochs !== undefined,
    size: sizeOf(model),
    rewards: {
      min: model.rewards.reduce((a, b) => Math.min(a, b)),
      max: model.rewards.reduce((a, b) => Math.max(a, b)),
    },
    costs: costNames(model),
    labels: [...model.labels.keys()],
    structure: {
      communication: communicationOf(model, components),
      chains: chainStructureOf(model, components),
      classes: classes.count,
      closedClasses: classes.closedCount,
      periods: [...periods].sort((a, b) => a - b),
      endComponents: components.count,
      transientStates: model.stateCount - components.members.length,
    },
    criteria: adviseCriteria(model, components),
    warnings: model.warnings,
  };
}

function sizeOf(model: Model): ModelInspection["size"] {
  const { stateCount: states, stateOffsets } = model;
  let [mostActions, terminalStates] = [0, 0];
  for (let state = 0; state < states; state++) {
    if (model.action(state, stateOffsets[state]) === null) terminalStates++;
    else mostActions = Math.max(mostActions, stateOffsets[state + 1] - stateOffsets[state]);
  }
  return { states, choices: model.rewards.length, transitions: model.targets.length, mostActions, terminalStates };
}
