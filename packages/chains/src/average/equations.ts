/**
 * The evaluation equations of a chain (8.2.6): Pg = g and g + h = r + Ph. One linear system serves every closed class,
 * with the states that can reach no other; a second serves the rest. Solutions are refined in wide numbers. A class's
 * gain lies between the least and the greatest of r + Ph − h on it, whatever h is, and that is the proof.
 */
import type { SparseRows, Work } from "@mdpkit/core";
import type { Kernel, LinearSystem } from "@mdpkit/kernel";
import { type ChainClasses, chainClasses } from "../structure/classes.js";
import { largestResidual, refine, refineValues, usable } from "../wide/refine.js";
import { wideResiduals } from "../wide/residuals.js";
import { largestSize } from "../wide/sizes.js";
import { WideVector } from "../wide/wide-vector.js";
import { basinsOf, SPLIT } from "./basins.js";
import { type Pins, pinClasses } from "./pins.js";
import { meanAfter } from "./rule-rows.js";
import { splitGains } from "./split-gains.js";

export interface RelativeValues {
  readonly gain: WideVector;
  /** The bias, but for a constant on each closed class. */
  readonly relative: WideVector;
  /** No gain is further than this from the exact one. */
  readonly error: number;
  /** The most that g + h = r + Ph is out by, transient states included. */
  readonly residual: number;
}

/** An error in an equation builds up on the way to the pin. Beyond this many steps, the tolerance makes up for it. */
const LONG_TIME = 1e4;

export class EvaluationEquations {
  readonly classes: ChainClasses;
  /** For each state: the only closed class that it can reach, or -1. */
  readonly basinOf: Int32Array;
  private readonly isSplit: Uint8Array;
  private readonly inBasin: Uint8Array;
  private readonly isRecurrent: Uint8Array;
  private pins?: Pins;
  private splitSystem?: LinearSystem;

  constructor(
    readonly chain: SparseRows,
    private readonly kernel: Kernel,
  ) {
    this.classes = chainClasses(chain);
    this.basinOf = basinsOf(this.classes);
    [this.isSplit, this.inBasin, this.isRecurrent] = [0, 1, 2].map(() => new Uint8Array(this.basinOf.length));
    for (let state = 0; state < this.basinOf.length; state++) {
      (this.basinOf[state] === SPLIT ? this.isSplit : this.inBasin)[state] = 1;
      this.isRecurrent[state] = this.classes.closed[this.classes.componentOf[state]];
    }
  }

  /** The gain and relative values of any rewards. Each pin keeps the value that it has in `start`. */
  *solve(rewards: Float64Array, tolerance: number, start?: WideVector): Work<RelativeValues> {
    const found = yield* this.solveGain(rewards, tolerance, start);
    if (!this.splitSystem) return found;
    const { isSplit: active } = this;
    const equations = { active, tolerance: 0, gain: found.gain };
    const left = yield* refineValues({ ...this.chain, rewards }, this.splitSystem, found.relative, equations);
    return { ...found, residual: Math.max(found.residual, largestResidual(left, active)) };
  }

  /** P*x. */
  *limit(x: Float64Array, tolerance: number): Work<WideVector> {
    return (yield* this.solveGain(x, tolerance)).gain;
  }

  /** Turns relative values h into the bias, h − P*h. */
  *centre(relative: WideVector, tolerance: number): Work<void> {
    for (let round = 0; round < 3; round++) {
      const { high, low } = yield* this.limit(relative.high.slice(), tolerance);
      for (let state = 0; state < high.length; state++) {
        relative.add(state, -high[state]);
        relative.add(state, -low[state]);
      }
      // Only the leading doubles were averaged, which matters if most of their digits have cancelled.
      if (largestSize(high) <= 16 * largestSize(relative.high)) return;
    }
  }

  /** For each state: its share of the time in its closed class; 0 where it is transient. */
  *stationary(): Work<Float64Array> {
    const { pinOf, system } = yield* this.pinned();
    const { choiceOffsets, targets, probabilities } = this.chain;
    const { closed, count, componentOf } = this.classes;
    const pins = pinOf.filter((_, component) => closed[component] === 1);
    const visits = new Float64Array(componentOf.length);
    for (const pin of pins) {
      for (let t = choiceOffsets[pin]; t < choiceOffsets[pin + 1]; t++) visits[targets[t]] += probabilities[t];
    }
    yield* system.solve(visits, visits, { transposed: true });
    for (const pin of pins) visits[pin] = 1;
    const totals = new Float64Array(count);
    for (let state = 0; state < visits.length; state++) {
      visits[state] = this.isRecurrent[state] === 1 && visits[state] > 0 ? visits[state] : 0;
      totals[componentOf[state]] += visits[state];
    }
    return visits.map((share, state) => share && share / totals[componentOf[state]]);
  }

  private *pinned(): Work<Pins> {
    this.pins ??= yield* pinClasses(this.chain, this.kernel.chain(this.kernel.rule()), this.classes, this.basinOf);
    return this.pins;
  }

  private *solveGain(rewards: Float64Array, wanted: number, start?: WideVector): Work<RelativeValues> {
    const { basinOf, inBasin } = this;
    const { pinOf, system, times, returnTimes } = yield* this.pinned();
    const chain = { ...this.chain, rewards };
    const [gain, relative] = [new WideVector(rewards.length), start?.clone() ?? new WideVector(rewards.length)];
    const tolerance = wanted * Math.min(1, LONG_TIME / largestSize(times));
    const shifts = new Float64Array(pinOf.length);
    const shiftGains = (shiftOf: (pin: number, component: number) => number): void => {
      for (let c = 0; c < shifts.length; c++)
        if (this.classes.closed[c] === 1) shifts[c] = usable(shiftOf(pinOf[c], c));
      for (let state = 0; state < inBasin.length; state++)
        if (inBasin[state] === 1) gain.add(state, shifts[basinOf[state]]);
    };

    shiftGains((pin) => rewards[pin] + (meanAfter(chain, pin, relative.high) - relative.high[pin]));
    const step = new Float64Array(rewards.length);
    const left = yield* refine({
      active: inBasin,
      tolerance,
      measure: () => wideResiduals(chain, relative, gain),
      *correct(residuals) {
        // What a cycle from the pin back to it leaves over, for each step of its length, is what the gain lacks.
        yield* system.solve(residuals, step, { tolerance: tolerance / 8 });
        shiftGains((pin, component) => (residuals[pin] + meanAfter(chain, pin, step)) / returnTimes[component]);
        for (let state = 0; state < inBasin.length; state++) {
          if (inBasin[state] === 0) continue;
          const shift = shifts[basinOf[state]];
          relative.add(state, usable(step[state] - (shift && shift * times[state])));
        }
      },
    });

    let error = largestResidual(left, this.isRecurrent);
    if (this.isSplit.includes(1)) {
      this.splitSystem ??= this.kernel.chain(this.kernel.rule()).system(1, inBasin);
      error += yield* splitGains(chain, this.classes, this.splitSystem, this.isSplit, gain);
    }
    return { gain, relative, error, residual: largestResidual(left, inBasin) };
  }
}
