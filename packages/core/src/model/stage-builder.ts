import { MdpError } from "../errors.js";
import { limits, requireAtMost } from "../limits.js";
import { type Numeric, toNumber } from "../numbers.js";
import { quote } from "../text.js";
import * as check from "./checks.js";
import { Column } from "./column.js";
import { Measure, NamedMeasures } from "./measure.js";
import { nameOf } from "./names.js";
import type { Sojourn, Stage, Time, Timing } from "./types.js";
import { ValueIndex } from "./value-index.js";
import { Transcript } from "./written.js";

export type Costs = Readonly<Record<string, Numeric>>;

/** What a choice earns and costs whatever its outcome, and how long it lasts. */
export interface ChoiceFigures {
  readonly reward?: Numeric;
  readonly costs?: Costs;
  readonly rewardRate?: Numeric;
  readonly costRates?: Costs;
  readonly sojourn?: Sojourn<Numeric>;
}

export interface StageBuilderOptions {
  /** For messages. */
  readonly stateName: (state: number) => string;
  readonly epoch?: number;
  readonly time?: Time;
  /** Rescales, with a warning, probabilities that were rounded to three places, as those in files may be. */
  readonly allowRounded?: boolean;
}

/** A terminal state's. It is kept apart from the user's actions, one of which may be named "null". */
const NO_ACTION = 0xffffffff;
const ENDLESS: Sojourn = { type: "deterministic", time: 1 };

/**
 * Builds and checks a stage in one pass over the states, in order: `beginChoice`, `addOutcome`…, `endChoice` for each
 * action, then `endState`. Each call throws for its own faults, so a file reader can add the line.
 */
export class StageBuilder<A = unknown> {
  private readonly stateOffsets = new Column(Uint32Array);
  private readonly choiceOffsets = new Column(Uint32Array);
  private readonly targets = new Column(Uint32Array);
  /** Probabilities, or in continuous time rates. */
  private readonly weights = new Column(Float64Array);
  private readonly rewards = new Measure();
  private readonly costs = new NamedMeasures();
  private readonly timed?: { rewardRates: Measure; costRates: NamedMeasures; sojourns: Sojourn[] };
  private readonly transcript = new Transcript();
  private readonly actions = new ValueIndex<A>();
  private readonly actionOfChoice = new Column(Uint32Array);
  /** For each action, one more than the last state that had it. */
  private readonly lastOwner: number[] = [];
  /** For each target, one more than the last transition to it. */
  private readonly lastTransition = new Column(Uint32Array);
  private action: A | null = null;
  private rowStart = 0;
  private outcomes = 0;
  private totalWeight = 0;
  private rescaled = 0;
  private firstRescaled = "";

  constructor(private readonly options: StageBuilderOptions) {
    this.stateOffsets.push(0);
    this.choiceOffsets.push(0);
    if (options.time && options.time !== "discrete") {
      this.timed = { rewardRates: new Measure(), costRates: new NamedMeasures(), sojourns: [] };
    }
  }

  /** The state being built. */
  get state(): number {
    return this.stateOffsets.length - 1;
  }

  get transitionCount(): number {
    return this.targets.length;
  }

  get warnings(): string[] {
    if (this.rescaled === 0) return [];
    const others = this.rescaled > 1 ? `, as were those of ${this.rescaled - 1} more` : "";
    return [`${this.firstRescaled}, and were rescaled to 1${others}.`];
  }

  beginChoice(action: A, figures: ChoiceFigures = {}): void {
    this.action = action;
    if (action === null || action === undefined) this.refuse("an action cannot be null or undefined");
    this.open(action, figures);
  }

  /** `weight` is a probability, or in continuous time a rate. Outcomes with one target add up. */
  addOutcome(target: number, weight: Numeric, reward: Numeric = 0, costs?: Costs): void {
    const share = toNumber(weight);
    if (!(share >= 0 && share <= limits.magnitude)) {
      const kind = this.options.time === "continuous" ? "rate" : "probability";
      check.checkNonNegative(weight, `the ${kind} of ${quote(this.options.stateName(target))}`, this.refuse);
    }
    if (share === 0) return;
    this.outcomes++;
    this.totalWeight += share;
    this.rewards.addOutcome(share, check.checkAmount(reward, "the reward", this.refuse));
    if (costs) for (const [measure, amount] of this.amounts(this.costs, costs)) measure.addOutcome(share, amount);
    this.transcript.addOutcome(target, weight, reward);
    this.addTransition(target, share);
  }

  endChoice(): void {
    const choice = this.choiceOffsets.length - 1;
    if (this.options.time !== "continuous") this.normalise();
    else if (this.outcomes === 0) this.addTransition(this.state, 0);
    this.rewards.endChoice(choice, this.totalWeight, this.outcomes);
    this.costs.endChoice(choice, this.totalWeight, this.outcomes);
    this.timed?.rewardRates.endChoice(choice, 1, 0);
    this.timed?.costRates.endChoice(choice, 1, 0);
    this.rowStart = this.targets.length;
    this.outcomes = this.totalWeight = 0;
    this.choiceOffsets.push(this.rowStart);
    requireAtMost(choice + 1, limits.choices, "choices");
  }

  /** A state that was given no choice is terminal: it stays put and earns 0. */
  endState(): void {
    if (this.stateOffsets.data[this.state] === this.actionOfChoice.length) {
      this.action = null;
      this.open(null, this.options.time === "semi-markov" ? { sojourn: ENDLESS } : {});
      if (this.options.time !== "continuous") this.addOutcome(this.state, 1);
      this.endChoice();
    }
    this.stateOffsets.push(this.actionOfChoice.length);
  }

  finish(): Stage<A> {
    const choices = this.actionOfChoice.length;
    const choiceOffsets = this.choiceOffsets.finish();
    const weights = this.weights.finish();
    const rates = this.options.time === "continuous" ? weights : undefined;
    const timing: Timing | undefined = this.timed && {
      rewardRates: this.timed.rewardRates.finish(choices),
      costRates: this.timed.costRates.finish(choices),
      ...(rates ? { rates } : { sojourns: this.timed.sojourns }),
    };
    return {
      stateOffsets: this.stateOffsets.finish(),
      choiceOffsets,
      targets: this.targets.finish(),
      probabilities: rates ? jumpProbabilities(choiceOffsets, rates) : weights,
      rewards: this.rewards.finish(choices),
      costs: this.costs.finish(choices),
      timing,
      action: actionLookup(this.actions.values, this.actionOfChoice.finish()),
      written: rates ? undefined : this.transcript.finish(),
    };
  }

  /** Throws `invalid-model` for a fault of the choice being built. */
  readonly refuse: check.Refuse = (fault) => {
    throw new MdpError("invalid-model", `${this.place()}: ${fault}.`);
  };

  private place(): string {
    const { stateName, epoch } = this.options;
    const choice = `State ${quote(stateName(this.state))}, action ${quote(nameOf(this.action))}`;
    return epoch === undefined ? choice : `${choice}, epoch ${epoch}`;
  }

  private open(action: A | null, { reward = 0, costs, rewardRate, costRates, sojourn }: ChoiceFigures): void {
    this.actionOfChoice.push(action === null ? NO_ACTION : this.claim(action));
    this.rewards.addLump(check.checkAmount(reward, "the reward", this.refuse));
    this.transcript.beginChoice(reward);
    if (costs) for (const [measure, amount] of this.amounts(this.costs, costs)) measure.addLump(amount);

    if (this.options.time === "semi-markov") this.timed?.sojourns.push(check.checkSojourn(sojourn, this.refuse));
    else if (sojourn !== undefined) this.refuse('a sojourn needs a model whose time is "semi-markov"');
    if (rewardRate === undefined && costRates === undefined) return;
    const timed = this.timed ?? this.refuse('a reward or cost rate needs "semi-markov" or "continuous" time');
    timed.rewardRates.addLump(check.checkAmount(rewardRate ?? 0, "the reward rate", this.refuse));
    for (const [measure, amount] of this.amounts(timed.costRates, costRates ?? {})) measure.addLump(amount);
  }

  private claim(action: A): number {
    const id = this.actions.intern(action, this.refuse);
    if (this.lastOwner[id] === this.state + 1) this.refuse("this choice is listed twice. List it once");
    this.lastOwner[id] = this.state + 1;
    return id;
  }

  private amounts(measures: NamedMeasures, costs: Costs): [Measure, number][] {
    if (typeof costs !== "object" || Array.isArray(costs)) {
      this.refuse(`the costs are ${quote(costs)}. They must be an object with a number under each name`);
    }
    return Object.keys(costs).map((name) => [
      measures.get(name),
      check.checkAmount(costs[name], "a cost", (fault) => this.refuse(`under ${quote(name)}, ${fault}`)),
    ]);
  }

  private addTransition(target: number, weight: number): void {
    this.lastTransition.reserve(target + 1);
    const last = this.lastTransition.data[target];
    if (last > this.rowStart) {
      this.weights.data[last - 1] += weight;
      return;
    }
    requireAtMost(this.targets.length + 1, limits.transitions, "transitions");
    this.targets.push(target);
    this.weights.push(weight);
    this.lastTransition.data[target] = this.targets.length;
  }

  private normalise(): void {
    const sum = this.totalWeight;
    if (Math.abs(sum - 1) > check.SILENT_MISS) {
      if (!this.options.allowRounded || !check.roundingExplains(sum, this.outcomes)) this.refuse(check.wrongSum(sum));
      if (this.rescaled++ === 0) {
        this.firstRescaled = `${this.place()}: the probabilities sum to ${Number(sum.toPrecision(12))}`;
      }
    }
    const divisor = check.rescaling(sum, this.targets.length - this.rowStart);
    if (divisor !== 1) for (let t = this.rowStart; t < this.targets.length; t++) this.weights.data[t] /= divisor;
  }
}

/** Made outside the builder, so that the stage does not keep the builder's buffers alive. */
function actionLookup<A>(actions: readonly A[], actionOfChoice: Uint32Array): Stage<A>["action"] {
  return (_state, choice) => (actionOfChoice[choice] === NO_ACTION ? null : actions[actionOfChoice[choice]]);
}

function jumpProbabilities(choiceOffsets: Uint32Array, rates: Float64Array): Float64Array {
  const probabilities = new Float64Array(rates.length);
  for (let choice = 0; choice + 1 < choiceOffsets.length; choice++) {
    const [from, to] = [choiceOffsets[choice], choiceOffsets[choice + 1]];
    let total = 0;
    for (let t = from; t < to; t++) total += rates[t];
    for (let t = from; t < to; t++) probabilities[t] = total > 0 ? rates[t] / total : 1;
  }
  return probabilities;
}
