// When to make a Gauss-Seidel pass. It solves at one go a model that runs towards an end, where policy iteration needs
// a round for every few steps that news must travel. Elsewhere it is wasted, so it is tried only with cause.
import type { SparseRows, Work } from "@mdpkit/core";
import { type SweepOrder, sweepOrder } from "@mdpkit/kernel";
import { evaluationCost, type Iterate } from "../rounds/iterate.js";
import type { Schedule } from "./schedule.js";

const DEPTH = 48;
/** With fewer levels, or a stronger discount, news has not far to go. */
const FAR = { levels: 32, discount: 0.98 };
/** A trial without other cause waits until the rounds have cost about as much as it will, in sweeps. */
const TRIAL = { rounds: 12, sweeps: 150 };
/** What counts as good progress in the bound. */
const PROGRESS = 0.01;

export class Passes {
  private order?: SweepOrder;
  private boundBeforePass = 0;
  private trials = 0;
  private hasLookedForEnd = false;

  constructor(
    private readonly iterate: Iterate,
    private readonly schedule: Schedule,
  ) {}

  /** Whether the last round was a pass that paid, or the rounds have long been getting nowhere. */
  isDue(): boolean {
    const { errorBound, firstBound, rounds } = this.schedule;
    const hasPaid = errorBound < PROGRESS * this.boundBeforePass;
    this.boundBeforePass = 0;
    if (hasPaid) return true;
    const wait = 2 ** this.trials;
    if (rounds < wait * TRIAL.rounds || this.sweepsSpent() < wait * TRIAL.sweeps) return false;
    if (errorBound < PROGRESS * firstBound && rounds < 3 * wait * TRIAL.rounds) return false;
    this.trials++;
    return this.isDeep();
  }

  /** For a model that has shown itself slow to mix: true, once, if it has an absorbing state far from others. */
  suitSlowModel(): boolean {
    if (this.hasLookedForEnd) return false;
    this.hasLookedForEnd = true;
    return this.iterate.discount > FAR.discount && hasAbsorbingState(this.iterate.kernel.rows) && this.isDeep();
  }

  /** Starts from the lower bound of 6.6, given that `next` is one step on from `values`. */
  *run(): Work<void> {
    const { kernel, discount, values, next, rule, counts } = this.iterate;
    kernel.combine(values, 1, next, 0, next, (discount * kernel.change(values, next).min) / (1 - discount));
    const options = { tolerance: this.schedule.finalSpan / 4, depth: DEPTH };
    counts.gaussSeidelSweeps += yield* kernel.relaxOutwards(this.graphOrder(), values, discount, rule, options);
    this.boundBeforePass = this.schedule.errorBound;
  }

  private isDeep(): boolean {
    return this.graphOrder().ends.length >= FAR.levels;
  }

  private graphOrder(): SweepOrder {
    this.order ??= sweepOrder(this.iterate.kernel.rows, this.iterate.next);
    return this.order;
  }

  private sweepsSpent(): number {
    const { kernel, counts } = this.iterate;
    return ((counts.sweeps + evaluationCost(this.iterate)) * kernel.sweepCost) / kernel.rows.targets.length;
  }
}

function hasAbsorbingState({ stateOffsets, choiceOffsets, targets }: SparseRows): boolean {
  for (let state = 0; state + 1 < stateOffsets.length; state++) {
    const end = choiceOffsets[stateOffsets[state + 1]];
    let t = choiceOffsets[stateOffsets[state]];
    while (t < end && targets[t] === state) t++;
    if (t === end) return true;
  }
  return false;
}
