import type { Rule, SparseRows } from "@mdpkit/core";
import type { Layout, Rows } from "./layout/layout.js";
import { LinearSystem } from "./linear/linear-system.js";
import { Arena, addressOf, floatsAt, indicesAt } from "./runtime/arena.js";
import { engine } from "./runtime/engine.js";
import { type Change, lastChange, runRanges } from "./runtime/ranges.js";

/** As in `assembly/chain.ts`. */
const NONE = 0xffffffff;

interface Owner {
  readonly rows: SparseRows;
  readonly stateCount: number;
  readonly rewards: Float64Array;
}

/** The Markov reward process of one rule. `Kernel.chain` makes it, and `load` changes the rule in place. */
export class Chain {
  /** For each state: the reward of its choice when the rule was loaded. Free to change. */
  readonly rewards: Float64Array;
  /** The entries that a step reads. */
  entryCount = 0;
  private readonly arena = new Arena();
  private readonly entries = this.arena.adopt(new Arena());
  private readonly choices: Uint32Array;
  /** The choice whose row each state's slot holds. */
  private readonly loaded: Uint32Array;
  private rows: Rows;
  private capacity = 0;
  private linear?: LinearSystem;

  constructor(
    private readonly kernel: Owner,
    private readonly layout: Layout,
    private readonly threads?: number,
  ) {
    this.rewards = this.arena.floats(kernel.stateCount);
    this.choices = this.arena.indices(kernel.stateCount);
    this.loaded = this.arena.indices(kernel.stateCount).fill(NONE);
    this.rows = { offsets: this.arena.bytes(4 * kernel.stateCount + 4), targets: 0, weights: 0 };
  }

  /** Takes the choices of a rule, which may randomise, from any array. */
  load(rule: Uint32Array | Rule): this {
    const { choices, weights: shares } = "choices" in rule ? rule : { choices: rule, weights: undefined };
    if (shares) return this.loadMixture(shares);
    const { stateCount, rewards } = this.kernel;
    const { stateOffsets, rowOf, offsets, targets, weights } = this.layout;
    this.choices.set(choices);
    const rules = [this.choices.byteOffset, this.loaded.byteOffset];
    this.resize(engine().routines.sizeChain(stateCount, ...rules, stateOffsets, rowOf, offsets, this.rows.offsets));
    runRanges("copyChain", stateCount, 2 * this.entryCount, this.threads, [
      ...[...rules, rowOf, offsets, targets, weights, rewards.byteOffset],
      ...[this.rows.offsets, this.rows.targets, this.rows.weights, this.rewards.byteOffset],
    ]);
    return this;
  }

  /** next = r + λPv: Gauss-Seidel, in state order, where `next` is `values`. */
  step(values: Float64Array, discount: number, next: Float64Array): Change {
    if (values !== next) return this.apply(this.rewards.byteOffset, values, discount, next);
    const { routines, results } = engine();
    const { stateCount } = this.kernel;
    const { offsets, targets, weights } = this.rows;
    const vectors = [this.rewards.byteOffset, addressOf(values, stateCount)];
    routines.stepInPlace(stateCount, results.byteOffset, offsets, targets, weights, ...vectors, discount);
    return lastChange();
  }

  /** next = Pv. `next` must not be `values`. */
  expect(values: Float64Array, next: Float64Array): Change {
    return this.apply(0, values, 1, next);
  }

  /**
   * I − λP, with x held at 0 in the states that `held` marks. At λ = 1 every state must be able to reach one of
   * them. A chain has one system at a time: the next call reuses it.
   */
  system(discount: number, held?: Uint8Array): LinearSystem {
    this.linear ??= this.arena.adopt(new LinearSystem(this.kernel.stateCount));
    this.linear.load(this.rows, this.entryCount, discount, held);
    return this.linear;
  }

  close(): void {
    this.arena.close();
  }

  private apply(rewards: number, values: Float64Array, discount: number, next: Float64Array): Change {
    const { stateCount } = this.kernel;
    const { offsets, targets, weights } = this.rows;
    const vectors = [rewards, addressOf(values, stateCount), discount, addressOf(next, stateCount)];
    runRanges("step", stateCount, this.entryCount + 2 * stateCount, this.threads, [
      offsets,
      targets,
      weights,
      ...vectors,
    ]);
    return lastChange();
  }

  private resize(entryCount: number): void {
    this.entryCount = entryCount;
    if (entryCount <= this.capacity) return;
    this.entries.close();
    this.capacity = Math.ceil(1.1 * entryCount);
    const [weights, targets] = [this.entries.bytes(8 * this.capacity), this.entries.bytes(4 * this.capacity)];
    this.rows = { offsets: this.rows.offsets, targets, weights };
  }

  /** A state's row is its choices' rows end to end, each weighted. */
  private loadMixture(shares: Float64Array): this {
    const { layout, kernel } = this;
    this.loaded.fill(NONE);
    const { stateOffsets, choiceOffsets } = kernel.rows;
    this.resize(shares.reduce((sum, share, c) => sum + (share > 0 ? choiceOffsets[c + 1] - choiceOffsets[c] : 0), 0));
    const rowOf = layout.rowOf ? indicesAt(layout.rowOf, shares.length) : undefined;
    const from = viewRows(layout, layout.rowCount, layout.entryCount);
    const to = viewRows(this.rows, kernel.stateCount, this.entryCount);
    let at = 0;
    for (let state = 0; state < kernel.stateCount; state++) {
      to.offsets[state] = at;
      this.rewards[state] = 0;
      for (let choice = stateOffsets[state]; choice < stateOffsets[state + 1]; choice++) {
        if (!(shares[choice] > 0)) continue;
        const row = rowOf?.[choice] ?? choice;
        this.rewards[state] += shares[choice] * kernel.rewards[choice];
        for (let t = from.offsets[row]; t < from.offsets[row + 1]; t++, at++) {
          to.targets[at] = from.targets[t];
          to.weights[at] = shares[choice] * from.weights[t];
        }
      }
    }
    to.offsets[kernel.stateCount] = at;
    return this;
  }
}

function viewRows(
  { offsets, targets, weights }: Rows,
  rowCount: number,
  entryCount: number,
): { offsets: Uint32Array; targets: Uint32Array; weights: Float64Array } {
  return {
    offsets: indicesAt(offsets, rowCount + 1),
    targets: indicesAt(targets, entryCount),
    weights: floatsAt(weights, entryCount),
  };
}
