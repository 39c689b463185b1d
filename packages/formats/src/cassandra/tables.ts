import { type Numeric, requireAtMost, toNumber } from "@mdpkit/core";
import { fileLimits } from "../limits.js";

/** Stands for `*` among the indices of an entry. */
export const ANY = -1;

/** One `T`, `O` or `R` statement. Its figures cover the indices that it leaves out, the last running fastest. */
export interface Entry {
  readonly order: number;
  readonly line: number;
  readonly indices: readonly number[];
  readonly figures: readonly Numeric[] | "identity";
}

export function requireWork(count: number): void {
  requireAtMost(
    count,
    fileLimits.wildcardEntries,
    "entries once wildcards are spelt out",
    "List only the entries that are not 0.",
  );
}

/** Probabilities by action, state and column. Wildcards are spelt out only a row at a time; later entries win. */
export class Distributions {
  /** How many figures all rows together will take. */
  work = 0;
  private readonly byRow = new Map<string, Entry[]>();
  private readonly positives = new Map<Entry, [number, Numeric][]>();

  constructor(
    private readonly actions: number,
    private readonly states: number,
    private readonly width: number,
  ) {}

  add(entry: Entry): void {
    const { indices, figures } = entry;
    const [action, state = ANY, column] = indices;
    let length = 1;
    if (figures !== "identity" && figures.length === 1) {
      if ((column ?? ANY) === ANY && toNumber(figures[0]) !== 0) length = this.width;
    } else if (figures !== "identity" && indices.length === 1) length = this.width;
    else if (figures !== "identity") {
      const positives = [...figures.entries()].filter(([, figure]) => toNumber(figure) !== 0);
      this.positives.set(entry, positives);
      length += positives.length;
    }
    this.work += (action === ANY ? this.actions : 1) * (state === ANY ? this.states : 1) * length;
    requireWork(this.work);
    const key = `${action} ${state}`;
    if (!this.byRow.get(key)?.push(entry)) this.byRow.set(key, [entry]);
  }

  /** The figures that are not 0, by column, and the line of the last entry that touched them. */
  row(action: number, state: number): { figures: Map<number, Numeric>; line?: number } {
    const keys = [action, ANY].flatMap((a) => [`${a} ${state}`, `${a} ${ANY}`]);
    const entries = keys.flatMap((key) => this.byRow.get(key) ?? []).sort((a, b) => a.order - b.order);
    let row = new Map<number, Numeric>();
    const set = (column: number, figure: Numeric): unknown =>
      toNumber(figure) === 0 ? row.delete(column) : row.set(column, figure);
    for (const entry of entries) {
      const { figures, indices } = entry;
      if (figures === "identity") row = new Map([[state, 1]]);
      else if ((indices[2] ?? ANY) !== ANY) set(indices[2], figures[0]);
      else {
        row = new Map(this.positives.get(entry));
        if (this.positives.has(entry) || (figures.length === 1 && toNumber(figures[0]) === 0)) continue;
        for (let i = 0; i < this.width; i++) set(i, figures[figures.length === 1 ? 0 : state * this.width + i]);
      }
    }
    return { figures: row, line: entries.at(-1)?.line };
  }
}

/** Rewards by action, state, next state and observation, looked up only where they can be earned. */
export class RewardTable {
  dependsOnObservation = false;
  private readonly byPattern = new Map<string, Entry>();
  /** Which indices are given, for each kind of entry that the file has. */
  private readonly masks = new Map<string, boolean[]>();

  constructor(private readonly sizes: readonly number[]) {}

  add(entry: Entry): void {
    const pattern = this.sizes.map((_, i) => entry.indices[i] ?? ANY);
    const mask = pattern.map((index) => index !== ANY);
    this.masks.set(mask.join(), mask);
    this.byPattern.set(pattern.join(), entry);
    this.dependsOnObservation ||= this.sizes[3] > 1 && entry.indices[3] !== ANY;
  }

  at(indices: readonly number[]): Numeric {
    let latest: Entry | undefined;
    for (const mask of this.masks.values()) {
      const entry = this.byPattern.get(indices.map((index, i) => (mask[i] ? index : ANY)).join());
      if (entry && entry.order > (latest?.order ?? -1)) latest = entry;
    }
    if (!latest) return 0;
    let position = 0;
    for (let i = latest.indices.length; i < indices.length; i++) position = position * this.sizes[i] + indices[i];
    return latest.figures[position];
  }
}
