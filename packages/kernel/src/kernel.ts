import type { Rule, SparseRows, Work } from "@mdpkit/core";
import { Chain } from "./chain.js";
import type { SweepOrder } from "./graph/sweep-order.js";
import { borrowLayout } from "./layout/cache.js";
import type { Layout } from "./layout/layout.js";
import { UNIT_ROUNDOFF } from "./rounding.js";
import { Arena, addressOf } from "./runtime/arena.js";
import { engine, type RangedRoutine } from "./runtime/engine.js";
import { type Change, lastChange, runRanges } from "./runtime/ranges.js";

/** Transitions read between two chances to abort. */
const SLICE = 1e7;

export interface KernelOptions {
  /** By default, as many as help. */
  readonly threads?: number;
}

export interface RelaxOptions {
  /** Solve out each choice's chance of staying put, as Jacobi's method does. */
  readonly solveSelfLoops?: boolean;
  /** The states to visit, in order, in an array from `indices`. By default all, upwards. */
  readonly order?: Uint32Array;
}

/**
 * The Bellman operator of a stage, which maximises. Its methods take the arrays that it makes: ordinary typed arrays
 * that live in WebAssembly's memory until `close`, so `slice()` whatever must last. Values must be finite.
 */
export class Kernel {
  readonly stateCount: number;
  readonly choiceCount: number;
  /** A copy, free to change. A reward of -Infinity takes its choice out of every sweep. */
  readonly rewards: Float64Array;
  private readonly arena = new Arena();
  private readonly layout: Layout;
  private readonly threads?: number;
  /** The mean of the values under each row, where rows are shared. */
  private readonly means: number;

  constructor(
    readonly rows: SparseRows,
    { threads }: KernelOptions = {},
  ) {
    this.stateCount = rows.stateOffsets.length - 1;
    this.choiceCount = rows.rewards.length;
    this.threads = threads;
    this.layout = this.arena.adopt(borrowLayout(rows, threads)).layout;
    try {
      this.rewards = this.choiceVector(rows.rewards);
      this.means = this.layout.rowOf && this.arena.bytes(8 * this.layout.rowCount);
    } catch (error) {
      this.close();
      throw error;
    }
  }

  /** The most transitions that a choice has. */
  get longestRow(): number {
    return this.layout.longestRow;
  }

  /** The entries that a sweep reads, as a measure of its cost. */
  get sweepCost(): number {
    return this.layout.entryCount + 2 * this.choiceCount;
  }

  /** A number for each state: zeros, or a copy. */
  vector(from?: ArrayLike<number>): Float64Array {
    return this.arena.floats(this.stateCount, from);
  }

  /** A number for each choice: zeros, or a copy. */
  choiceVector(from?: ArrayLike<number>): Float64Array {
    return this.arena.floats(this.choiceCount, from);
  }

  /** A choice for each state: its first, or a copy. */
  rule(from: ArrayLike<number> = this.rows.stateOffsets.subarray(0, this.stateCount)): Uint32Array {
    return this.arena.indices(this.stateCount, from);
  }

  /** A copy of a list of states, as an `order`. */
  indices(from: ArrayLike<number>): Uint32Array {
    return this.arena.indices(from.length, from);
  }

  /** next = max (r + λPv), and `rule` the first choice that attains it. `next` must not be `values`. */
  sweep(values: Float64Array, discount: number, next: Float64Array, rule: Uint32Array): Change {
    const { stateOffsets, rowOf, offsets, targets, weights } = this.layout;
    const rest = [this.rewards.byteOffset, this.at(values), discount, this.at(next), this.at(rule)];
    if (rowOf === 0 && discount !== 0) {
      this.run("sweep", this.stateCount, this.sweepCost, [stateOffsets, offsets, targets, weights, ...rest]);
    } else {
      const means = discount === 0 ? 0 : this.sharedMeans(values);
      this.run("sweepMeans", this.stateCount, this.choiceCount, [stateOffsets, rowOf, means, ...rest]);
    }
    return lastChange();
  }

  /**
   * A sweep that leaves out the choices that cannot have caught up (6.7.2). `margins`, zeros at first, keeps how far
   * each state's choice in `rule` led; `drift` is λ times the span of the change in the values since the last call.
   * `next` must hold that rule's own step. It makes no allowance for rounding, so a proof needs a plain sweep.
   */
  sweepContested(
    values: Float64Array,
    discount: number,
    next: Float64Array,
    rule: Uint32Array,
    margins: Float64Array,
    drift: number,
  ): Change {
    const { stateOffsets, rowOf, offsets, targets, weights } = this.layout;
    if (rowOf !== 0) return this.sweep(values, discount, next, rule);
    this.run("sweepContested", this.stateCount, this.sweepCost, [
      ...[stateOffsets, offsets, targets, weights, this.rewards.byteOffset],
      ...[this.at(values), discount, this.at(next), this.at(rule), this.at(margins), drift],
    ]);
    return lastChange();
  }

  /** A sweep by a splitting (6.3.3): Gauss-Seidel where `next` is `values`. Its change gives no span bound. */
  relax(
    values: Float64Array,
    discount: number,
    next: Float64Array,
    rule: Uint32Array,
    options: RelaxOptions = {},
  ): Change {
    const { stateOffsets, rowOf, offsets, targets, weights } = this.layout;
    const { order, solveSelfLoops } = options;
    const { routines, results } = engine();
    routines.relax(
      ...[order?.length ?? this.stateCount, order ? addressOf(order, 0) : 0, results.byteOffset],
      ...[stateOffsets, rowOf, offsets, targets, weights, this.rewards.byteOffset],
      ...[this.at(values), discount, this.at(next), this.at(rule), solveSelfLoops ? 1 : 0],
    );
    return lastChange();
  }

  /**
   * One pass of Gauss-Seidel, self-loops solved out, over the components in order. Within one, a front of up to `depth`
   * levels is swept again and again as it moves outwards, and a level leaves it on changing by at most `tolerance`.
   * Plain Gauss-Seidel needs a sweep for each step backwards on a whole path; this, only for those in a row.
   * Start from below the optimum, so that the states already passed look best. Returns the sweeps' worth of work.
   */
  *relaxOutwards(
    { order, levels, ends }: SweepOrder,
    values: Float64Array,
    discount: number,
    rule: Uint32Array,
    { tolerance, depth }: { tolerance: number; depth: number },
  ): Work<number> {
    const { stateOffsets, rowOf, offsets, targets, weights } = this.layout;
    const { routines, results } = engine();
    const arena = new Arena();
    try {
      const copy = (array: Uint32Array): number => arena.indices(array.length, array).byteOffset;
      const front = arena.indices(3);
      const budget = Math.ceil((SLICE * this.stateCount) / this.rows.targets.length);
      const args = [
        ...[front.byteOffset, budget, ends.length, copy(levels), copy(ends), tolerance, depth, copy(order)],
        ...[results.byteOffset, stateOffsets, rowOf, offsets, targets, weights, this.rewards.byteOffset],
        ...[this.at(values), discount, this.at(rule)],
      ];
      let updates = 0;
      while (front[0] < ends.length) {
        updates += routines.relaxFront(...args);
        yield;
      }
      return updates / this.stateCount;
    } finally {
      arena.close();
    }
  }

  /** q = r + λPv for every choice, as `sweep` computes it. */
  choiceValues(values: Float64Array, discount: number, q: Float64Array, rewards = this.rewards): void {
    const { rowOf, offsets, targets, weights } = this.layout;
    const rows = [rowOf, rowOf && this.sharedMeans(values), offsets, targets, weights];
    const vectors = [addressOf(rewards, this.choiceCount), this.at(values), discount, addressOf(q, this.choiceCount)];
    this.run("choiceValues", this.choiceCount, rowOf ? this.choiceCount : this.sweepCost, [...rows, ...vectors]);
  }

  /** r + λPv for one choice, as `sweep` computes it. */
  choiceValue(choice: number, values: Float64Array, discount: number): number {
    const { rowOf, offsets, targets, weights } = this.layout;
    const mean = engine().routines.choiceMean(choice, rowOf, offsets, targets, weights, this.at(values));
    return this.rewards[choice] + discount * mean;
  }

  /** A compact copy of a rule's rows and rewards. It is closed with the kernel, if not sooner. */
  chain(rule?: Uint32Array | Rule): Chain {
    const chain = this.arena.adopt(new Chain(this, this.layout, this.threads));
    if (rule) chain.load(rule);
    return chain;
  }

  /** out = a·x + b·y + shift. The three may be one vector. */
  combine(out: Float64Array, a: number, x: Float64Array, b: number, y: Float64Array, shift = 0): void {
    engine().routines.combine(this.stateCount, this.at(out), a, this.at(x), b, this.at(y), shift);
  }

  /** In how many states two rules differ. */
  countDifferences(rule: Uint32Array, other: Uint32Array): number {
    return engine().routines.countDifferences(this.stateCount, this.at(rule), this.at(other));
  }

  /** The extremes of `next − values`, and of `values`. */
  change(values: Float64Array, next: Float64Array): Change {
    engine().routines.measure(0, this.stateCount, engine().results.byteOffset, this.at(values), this.at(next));
    return lastChange();
  }

  /**
   * For a `sweep` that reported `change`: how far each `next`, and each change, can be from the exact maximum and
   * from the exact figure of the choice taken, with every row scaled to sum to exactly 1.
   *
   * A stored row of k entries misses that scaling by 2k roundings, and its product with v takes k more. The rest
   * are single operations, each on a number no larger than |v| + |change|. A reward counts only through the result,
   * so a huge penalty on a choice that is not taken costs no accuracy.
   */
  roundingError(change: Change): number {
    const size = Math.max(-change.minValue, change.maxValue);
    const step = Math.max(-change.min, change.max);
    return UNIT_ROUNDOFF * ((3 * this.longestRow + 5) * size + 3 * step) + (size > 0 ? 1e-300 : 0);
  }

  /** Gives back all of the kernel's arrays and chains. */
  close(): void {
    this.arena.close();
  }

  private sharedMeans(values: Float64Array): number {
    const { rowCount, entryCount, offsets, targets, weights } = this.layout;
    this.run("expect", rowCount, entryCount, [offsets, targets, weights, this.at(values), this.means]);
    return this.means;
  }

  private run(name: RangedRoutine, size: number, work: number, args: number[]): void {
    runRanges(name, size, work, this.threads, args);
  }

  private at(vector: Float64Array | Uint32Array): number {
    return addressOf(vector, this.stateCount);
  }
}

/** Runs a generator, such as a solver's, with a kernel that is closed however it ends. */
export function* withKernel<Yield, Result, Next>(
  rows: SparseRows,
  options: KernelOptions,
  body: (kernel: Kernel) => Generator<Yield, Result, Next>,
): Generator<Yield, Result, Next> {
  const kernel = new Kernel(rows, options);
  try {
    return yield* body(kernel);
  } finally {
    kernel.close();
  }
}
