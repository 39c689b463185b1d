import {
  type ChoiceFigures,
  type Costs,
  createModel,
  limits,
  type ModelDocument,
  type Numeric,
  numberedStates,
  quote,
  quoteList,
  requireAtMost,
  StageBuilder,
  toNumber,
} from "@mdpkit/core";
import { located } from "../input/errors.js";

/** The name under which mdpkit writes a model's own reward where one is needed. It does not become a named cost. */
export const OWN_REWARD = "default";

/** One figure for each reward structure; those left out are 0. */
export type Rewards = readonly (Numeric | undefined)[];

export interface ExplicitChoice {
  readonly line: number;
  /** Optional, and not always unique within its state. */
  readonly label?: string;
  readonly outcomes: { readonly line: number; readonly target: number; readonly weight: Numeric; rewards?: Rewards }[];
}

/**
 * Builds the models of PRISM and Storm, state by state. A step earns its state's reward and its transition's. The
 * first reward structure is the model's reward, and each one with a name is a named cost.
 */
export class ExplicitModel {
  private readonly builder: StageBuilder<string>;
  private readonly hasNames: boolean;

  constructor(
    private readonly file: string,
    private readonly structures: readonly (string | undefined)[],
    private readonly isContinuous: boolean,
  ) {
    this.builder = new StageBuilder({
      stateName: String,
      time: isContinuous ? "continuous" : "discrete",
      allowRounded: true,
    });
    this.hasNames = structures.some((name) => name !== undefined);
  }

  /** The number of the state that comes next. */
  get state(): number {
    return this.builder.state;
  }

  /** A state with no choice stays put. `isDeadlock` says that its one loop was added only for that reason. */
  addState(line: number, given: readonly ExplicitChoice[], rewards: Rewards, isDeadlock: boolean): void {
    const { builder, state } = this;
    requireAtMost(state + 1, limits.states, "states");
    const choices = given.length > 0 ? given : [{ line, outcomes: [{ line, target: state, weight: 1 }] }];
    const isTerminal =
      (given.length === 0 || isDeadlock) && choices.length === 1 && isNothing(rewards) && isIdle(choices[0], state);
    let at = line;
    try {
      for (const [k, action] of isTerminal ? [] : actionNames(choices).entries()) {
        const choice: ExplicitChoice = choices[k];
        at = choice.line;
        builder.beginChoice(
          action,
          this.isContinuous ? this.rates(rewards, choice) : { reward: rewards[0], costs: this.costs(rewards) },
        );
        for (const outcome of choice.outcomes) {
          at = outcome.line;
          const earned = this.isContinuous ? undefined : outcome.rewards;
          builder.addOutcome(outcome.target, outcome.weight, earned?.[0], earned && this.costs(earned));
        }
        at = choice.line;
        builder.endChoice();
      }
    } catch (error) {
      throw located(error, this.file, at);
    }
    builder.endState();
  }

  finish(labels: ReadonlyMap<string, ReadonlySet<number>>, warnings: Iterable<string>): ModelDocument {
    const stage = this.builder.finish();
    const costs = new Map(stage.costs);
    for (const name of this.structures) {
      if (name !== undefined && !costs.has(name) && !this.isContinuous)
        costs.set(name, new Float64Array(stage.rewards.length));
    }
    const [first, ...others] = this.structures;
    const choice = `The reward is ${quote(first)}, the first structure, unless --reward picks another: ${quoteList(others.map(String))}.`;
    const model = createModel({
      states: numberedStates(this.state),
      stage: { ...stage, costs },
      labels: new Map(Array.from(labels, ([name, states]) => [name, Uint32Array.from(states).sort()])),
      warnings: [...warnings, ...this.builder.warnings, ...(first !== undefined && others.length > 0 ? [choice] : [])],
    });
    const start = model.labels.get("init");
    return start?.length === 1 ? { model, problem: { initial: { [start[0]]: 1 } } } : { model };
  }

  private costs(rewards: Rewards): Costs | undefined {
    if (!this.hasNames) return undefined;
    return Object.fromEntries(
      this.structures.flatMap((name, i) => (name === undefined ? [] : [[name, rewards[i] ?? 0]])),
    );
  }

  /** In continuous time, a reward for a jump is worth that much times the jump's rate in each unit of time. */
  private rates(rewards: Rewards, { outcomes }: ExplicitChoice): ChoiceFigures {
    const totals = this.structures.map((_, i) =>
      outcomes.reduce(
        (sum, jump) => sum + toNumber(jump.weight) * toNumber(jump.rewards?.[i] ?? 0),
        toNumber(rewards[i] ?? 0),
      ),
    );
    return { rewardRate: totals[0], costRates: this.costs(totals) };
  }
}

function isNothing(rewards: Rewards = []): boolean {
  return rewards.every((reward) => toNumber(reward ?? 0) === 0);
}

function isIdle({ outcomes }: ExplicitChoice, state: number): boolean {
  const [only] = outcomes;
  return outcomes.length === 1 && only.target === state && toNumber(only.weight) === 1 && isNothing(only.rewards);
}

/** A choice goes by its label or, without one, its number. Where that is taken, the number is added. */
function actionNames(choices: readonly ExplicitChoice[]): string[] {
  const taken = new Set<string>();
  return choices.map(({ label }, k) => {
    let name = label ?? String(k);
    while (taken.has(name)) name += `#${k}`;
    taken.add(name);
    return name;
  });
}

export function addLabel(labels: Map<string, Set<number>>, name: string, state: number): void {
  labels.set(name, (labels.get(name) ?? new Set<number>()).add(state));
}
