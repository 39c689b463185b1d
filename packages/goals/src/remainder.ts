import { attractor, type EndComponents, endComponents } from "@mdpkit/chains";
import {
  createModel,
  type Model,
  type NamedRule,
  numberedStates,
  type Rule,
  type Task,
  type WrittenChoice,
} from "@mdpkit/core";
import type { Plan } from "./plan.js";

/** Stands for the settled states that are worth 0. It stays put. */
const END = 0;
/** Stands for those that are sure to reach the goal. It pays their value once and ends, so nothing is rounded. */
const ARRIVAL = 1;
const FIRST_OPEN = 2;

/**
 * The total-reward model of the states that a plan leaves open. An end component that earns nothing becomes one node
 * with only its ways out, so that waiting in it for ever, which misses the goal, is no longer an option.
 */
export class Remainder {
  readonly model: Model;
  /** For each state of the task: its state here. */
  readonly nodeOf: Uint32Array;
  /** For each choice here, after those of the first two nodes: the task's choice, and its state. */
  private readonly origins: number[] = [-1, -1];
  private readonly owners: number[] = [-1, -1];
  private readonly idle: EndComponents;

  constructor(
    private readonly task: Task,
    private readonly plan: Plan,
  ) {
    const { model, policy, problem } = task;
    const isFree = (choice: number): boolean => problem.reach !== undefined || model.rewards[choice] === 0;
    this.idle = endComponents(model, (choice, state) => !policy && isFree(choice) && plan.allows(choice, state));
    const { componentOf, starts, members, inside } = this.idle;
    this.nodeOf = Uint32Array.from(plan.values, (value) => (Math.abs(value) === 1 ? ARRIVAL : END));
    const stateOffsets = [END, ARRIVAL, FIRST_OPEN];
    for (const [first, value] of plan.values.entries()) {
      if (!Number.isNaN(value) || this.nodeOf[first] !== END) continue;
      const component = componentOf[first];
      for (const state of component < 0 ? [first] : members.subarray(starts[component], starts[component + 1])) {
        this.nodeOf[state] = stateOffsets.length - 1;
        for (let choice = model.stateOffsets[state]; choice < model.stateOffsets[state + 1]; choice++) {
          if (inside[choice] || !plan.allows(choice, state)) continue;
          this.origins.push(choice);
          this.owners.push(state);
        }
      }
      stateOffsets.push(this.origins.length);
    }
    this.model = this.build(Uint32Array.from(stateOffsets));
  }

  /** A rule of the task, as a policy here. */
  nameRule({ weights, writtenWeights }: Rule): NamedRule {
    const named: Record<number, Record<number, number | string>> = {};
    for (let here = FIRST_OPEN; here < this.origins.length; here++) {
      const [choice, node] = [this.origins[here], this.nodeOf[this.owners[here]]];
      named[node] ??= {};
      named[node][here] = writtenWeights?.get(choice) ?? weights?.[choice] ?? 1;
    }
    return named;
  }

  /** A rule here, as one of the task. Within a merged component, the other states steer to the one that leaves. */
  liftChoices(chosen: Uint32Array): Uint32Array {
    const choices = this.plan.choices.slice();
    const leaves = new Uint8Array(choices.length);
    for (const here of chosen.subarray(FIRST_OPEN)) {
      choices[this.owners[here]] = this.origins[here];
      leaves[this.owners[here]] = 1;
    }
    const steering = attractor(this.task.model, leaves, (choice) => this.idle.inside[choice] === 1).choices;
    return choices.map((choice, state) => (steering[state] >= 0 ? steering[state] : choice));
  }

  private build(stateOffsets: Uint32Array): Model {
    const { origins, nodeOf } = this;
    const { model, objective, problem } = this.task;
    const earns = problem.until !== undefined;
    const choiceOffsets = new Uint32Array(origins.length + 1);
    for (const [here, choice] of origins.entries()) {
      const length = choice < 0 ? 1 : model.choiceOffsets[choice + 1] - model.choiceOffsets[choice];
      choiceOffsets[here + 1] = choiceOffsets[here] + length;
    }
    const targets = new Uint32Array(choiceOffsets[origins.length]).fill(END);
    const probabilities = new Float64Array(targets.length).fill(1);
    const rewards = new Float64Array(origins.length);
    if (!earns) rewards[ARRIVAL] = objective === "max" ? 1 : -1;
    for (let here = FIRST_OPEN; here < origins.length; here++) {
      if (earns) rewards[here] = model.rewards[origins[here]];
      for (
        let t = choiceOffsets[here], from = model.choiceOffsets[origins[here]];
        t < choiceOffsets[here + 1];
        t++, from++
      ) {
        targets[t] = nodeOf[model.targets[from]];
        probabilities[t] = model.probabilities[from];
      }
    }
    const { written: original } = model;
    const written =
      original &&
      ((here: number): WrittenChoice => {
        if (here < FIRST_OPEN) return { reward: rewards[here], outcomes: [{ target: END, probability: 1, reward: 0 }] };
        const { reward, outcomes } = original(origins[here]);
        return {
          reward: earns ? reward : 0,
          outcomes: outcomes.map((outcome) => ({
            ...outcome,
            target: nodeOf[outcome.target],
            reward: earns ? outcome.reward : 0,
          })),
        };
      });
    const action = (_state: number, here: number): number => here;
    return createModel({
      states: numberedStates(stateOffsets.length - 1),
      stage: { stateOffsets, choiceOffsets, targets, probabilities, rewards, costs: new Map(), action, written },
    });
  }
}
