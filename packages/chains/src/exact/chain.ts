// A fixed policy's value, gain, bias and Laurent terms in rational arithmetic (sections 6.1, 8.2 and 10.2).
import type { Work } from "@mdpkit/core";
import { type Components, type Graph, strongComponents } from "@mdpkit/kernel";
import { IntegerSystem } from "./integer-system.js";
import type { IntegerRow } from "./modular.js";
import { ExactRow } from "./rows.js";
import { ExactVector } from "./vector.js";

const TRANSIENT = -1;

/** The chain of one policy: a row for each state. */
export class ExactChain {
  /** For each recurrent state, the last member of its class; −1 for a transient one. */
  readonly anchors: Int32Array;
  readonly graph: Graph;
  private readonly classes: Components;
  private systems?: { recurrent: IntegerSystem; transient: IntegerSystem };
  private readonly terms: ExactVector[] = [];
  /** On the recurrent states, the next term but for a constant in each class. */
  private relative?: ExactVector;

  constructor(readonly rows: readonly ExactRow[]) {
    const offsets = new Uint32Array(rows.length + 1);
    for (const [state, row] of rows.entries()) offsets[state + 1] = offsets[state] + row.targets.length;
    this.graph = { offsets, targets: Uint32Array.from(rows.flatMap((row) => row.targets)) };
    this.classes = strongComponents(this.graph);
    const { componentOf, members, starts } = this.classes;
    const leaks = (row: ExactRow, own: number): boolean => row.targets.some((target) => componentOf[target] !== own);
    const open = new Set(componentOf.filter((own, state) => leaks(rows[state], own)));
    this.anchors = Int32Array.from(componentOf, (own) => (open.has(own) ? TRANSIENT : members[starts[own + 1] - 1]));
  }

  /** The solution of v = r + Pv, for rows that were read with a discount. */
  *discountedValues(): Work<ExactVector> {
    const system = yield* IntegerSystem.of(this.rows.map(identityMinus), this.classes);
    return yield* system.solve(new ExactVector(this.rows.map((row) => row.reward)));
  }

  /** The Laurent term of an order: −1 is the gain, and 0 the bias. */
  *term(order: number): Work<ExactVector> {
    while (this.terms.length <= order + 1) this.terms.push(yield* this.nextTerm());
    return this.terms[order + 1];
  }

  /** The vectors r, Pr, P²r, …, each up to a positive factor. */
  *expectedRewards(): Generator<ExactVector, never> {
    const { factors } = ExactRow.commonScale(this.rows);
    let expected = new ExactVector(this.rows.map((row, state) => row.reward * factors[state]));
    for (;;) {
      yield expected;
      const before = expected;
      expected = before.map((_, state) => this.rows[state].weigh(before) * factors[state]);
    }
  }

  private *nextTerm(): Work<ExactVector> {
    const { rows, anchors, terms, relative } = this;
    this.systems ??= {
      recurrent: yield* IntegerSystem.of(
        rows.map((row, state) => recurrentRow(row, state, anchors)),
        this.classes,
      ),
      transient: yield* IntegerSystem.of(
        rows.map((row, state) => (anchors[state] === TRANSIENT ? identityMinus(row, state) : unitRow(state))),
        this.classes,
      ),
    };
    const rewards = new ExactVector(rows.map((row) => row.reward));
    const scaled = (vector: ExactVector): ExactVector => vector.map((figure, state) => figure * rows[state].scale);
    const onRecurrent = (vector: ExactVector): ExactVector =>
      vector.map((figure, state) => (anchors[state] === TRANSIENT ? 0n : figure));

    // One solve gives this term's constants, which make P*y = 0, and the next term but for its own.
    const solved = yield* this.systems.recurrent.solve(onRecurrent(relative ? scaled(relative.negated()) : rewards));
    const constants = solved.map((_, state) => solved.numerators[anchors[state]] ?? 0n);
    const recurrent = relative ? relative.minus(constants.negated()) : constants;
    this.relative = solved.map((figure, state) => (anchors[state] === state ? 0n : figure));
    if (!anchors.includes(TRANSIENT)) return recurrent;

    // In transient states (I − P)y is 0 for the gain, r − g for the bias, and −yₙ₋₁ after that.
    const before = terms.length === 0 ? rewards.map(() => 0n) : scaled(terms[terms.length - 1]);
    const cost = terms.length === 1 ? before.minus(rewards) : before;
    const right = recurrent.minus(cost.map((figure, state) => (anchors[state] === TRANSIENT ? figure : 0n)));
    return yield* this.systems.transient.solve(right);
  }
}

function unitRow(state: number): IntegerRow {
  return { columns: [state], entries: [1n] };
}

function identityMinus({ targets, weights, scale }: ExactRow, state: number): IntegerRow {
  return { columns: [state, ...targets], entries: [scale, ...weights.map((weight) => -weight)] };
}

/** g + (I − P)w with w = 0 at each anchor, whose column stands for its class's g (8.6.8). */
function recurrentRow(row: ExactRow, state: number, anchors: Int32Array): IntegerRow {
  const anchor = anchors[state];
  if (anchor === TRANSIENT) return unitRow(state);
  const { columns, entries } = identityMinus(row, state);
  return {
    columns: [anchor, ...columns],
    entries: [row.scale, ...entries.map((entry, k) => (columns[k] === anchor ? 0n : entry))],
  };
}
