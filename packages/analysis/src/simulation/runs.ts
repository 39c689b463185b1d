import { breathe, costNames, isGainCriterion, type Model, type Task } from "@mdpkit/core";
import type { Controller, Decider } from "./controller.js";
import { AT_GOAL, findEndings, GOES_ON } from "./endings.js";
import { type Measure, measuresOf } from "./measures.js";
import { drawPosition, durationSampler, type Random, sojournOf } from "./random.js";
import type { Settings } from "./settings.js";
import type { PathStep } from "./types.js";

export interface Run {
  state: number;
  time: number;
  /** The discount factor so far. */
  weight: number;
  /** The time after the warm-up. */
  counted: number;
  /** Whether nothing that follows could change its results. */
  isOver: boolean;
  /** One for each measure. */
  readonly results: number[];
  readonly steps: PathStep[];
}

const STEPS_A_BREATH = 20_000;

/** Runs a policy on a model. */
export class Simulator {
  private readonly endings: Uint8Array;
  private readonly drawDuration: ReturnType<typeof durationSampler>;
  private readonly costs: string[];
  private readonly isAverage: boolean;
  private sinceBreath = 0;

  constructor(
    private readonly model: Model,
    private readonly task: Task,
    private readonly controller: Controller,
    private readonly settings: Settings,
    private readonly random: Random,
  ) {
    this.endings = findEndings(model, task, controller.stationaryRule);
    this.drawDuration = durationSampler(random);
    this.costs = costNames(model);
    this.isAverage = isGainCriterion(task.criterion);
  }

  async run(signal?: AbortSignal): Promise<Run[]> {
    const { initial = Float64Array.of(1) } = this.task;
    const starts = [...initial.keys()].filter((state) => initial[state] > 0);
    const chances = starts.map((state) => initial[state]);
    const runs = Array.from({ length: this.settings.runs }, (): Run => {
      const state = starts[drawPosition(chances, 0, starts.length, this.random)];
      const results = new Array(this.costs.length + 1).fill(0);
      return { state, time: 0, weight: 1, counted: 0, isOver: false, results, steps: [] };
    });
    // Runs go abreast, so that each epoch's stage and rule are made once. A function sees one run at a time.
    for (const batch of this.controller.needsHistory ? runs.map((run) => [run]) : [runs]) {
      await this.runAbreast(batch, runs[0], signal);
      for (const run of batch)
        run.steps.length = run === runs[0] ? Math.min(run.steps.length, this.settings.pathLength) : 0;
    }
    return runs;
  }

  private async runAbreast(batch: Run[], shown: Run, signal?: AbortSignal): Promise<void> {
    const { controller, settings, endings } = this;
    await breathe(signal);
    let active = batch;
    let measures = measuresOf(this.model, this.costs);
    for (let epoch = 1; epoch <= settings.steps; epoch++) {
      active = active.filter((run) => !run.isOver && endings[run.state] === GOES_ON);
      if (active.length === 0) break;
      const decider = controller.at(epoch);
      if (this.model.epochs) measures = measuresOf(decider.stage, this.costs);
      for (const run of active) {
        const isKept = controller.needsHistory || (run === shown && epoch <= settings.pathLength);
        this.step(run, epoch, decider, measures, isKept);
      }
      this.sinceBreath += active.length + (controller.stationaryRule ? 0 : this.model.stateCount);
      if (this.sinceBreath < STEPS_A_BREATH) continue;
      this.sinceBreath = 0;
      await breathe(signal);
    }
    for (const run of batch) this.finish(run);
  }

  private step(run: Run, epoch: number, { stage, choose }: Decider, measures: Measure[], isKept: boolean): void {
    const { state, time, results } = run;
    const { discount, discountRate } = this.task;
    const choice = choose(state, time, run.steps);
    const duration = stage.timing ? this.drawDuration(sojournOf(stage, choice)) : 1;
    if (isKept) {
      const [action, reward] = [stage.action(state, choice), earned(measures[0], choice, duration)];
      run.steps.push({ epoch, time, state: this.model.state(state), action, reward });
    }
    if (duration === Infinity && this.isAverage) {
      for (const [m, { rates }] of measures.entries()) results[m] = rates?.[choice] ?? 0;
      run.counted = 1;
    } else if (epoch > this.settings.warmUp) {
      const span = discountRate === undefined ? duration : -Math.expm1(-discountRate * duration) / discountRate;
      for (let m = 0; m < measures.length; m++) results[m] += run.weight * earned(measures[m], choice, span);
      run.counted += duration;
    }
    run.weight *= discountRate === undefined ? discount : Math.exp(-discountRate * duration);
    run.time += duration;
    run.isOver = duration === Infinity;
    const { choiceOffsets, probabilities, targets } = stage;
    run.state = targets[drawPosition(probabilities, choiceOffsets[choice], choiceOffsets[choice + 1], this.random)];
  }

  /** Turns a run's sums into what the criterion measures. */
  private finish(run: Run): void {
    const { problem, horizon, criterion } = this.task;
    const { results } = run;
    const ending = this.endings[run.state];
    run.isOver ||= ending !== GOES_ON || horizon < Infinity;
    if (problem.reach !== undefined) results[0] = ending === AT_GOAL ? run.weight : 0;
    else if (this.isAverage) {
      for (const m of results.keys()) results[m] = ending === GOES_ON && results[m] ? results[m] / run.counted : 0;
    } else if (problem.until !== undefined && criterion === "total" && run.isOver && ending !== AT_GOAL) {
      results[0] = Infinity;
    } else if (horizon < Infinity && ending === GOES_ON && run.time < Infinity) {
      results[0] += run.weight * (this.model.terminalRewards?.[run.state] ?? 0);
    }
  }
}

function earned({ lumps, rates }: Measure, choice: number, span: number): number {
  // A rate of 0 earns nothing, even for ever.
  return (lumps?.[choice] ?? 0) + (rates?.[choice] ? rates[choice] * span : 0);
}
