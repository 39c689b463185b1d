import { type Numeric, toNumber } from "@mdpkit/core";

const PAGE_BITS = 14;
const PAGE = 1 << PAGE_BITS;
/** Past this many rows a model is too large for exact arithmetic, so how it was written does not matter. */
export const MOST_WRITTEN = 250_000;

/** A column of numbers that grows by pages, so that nothing is copied and little is spare. */
export class Figures {
  length = 0;
  private readonly pages: (Uint32Array | Float64Array)[] = [];
  private readonly written = new Map<number, string>();

  constructor(private readonly type: Uint32ArrayConstructor | Float64ArrayConstructor) {}

  push(value: Numeric): void {
    const row = this.length++;
    if (row % PAGE === 0) this.pages.push(new this.type(PAGE));
    if (typeof value === "string" && row < MOST_WRITTEN) this.written.set(row, value);
    this.pages[row >>> PAGE_BITS][row % PAGE] = toNumber(value);
  }

  at(row: number): number {
    return this.pages[row >>> PAGE_BITS][row % PAGE];
  }

  asWritten(row: number): Numeric {
    return (this.length <= MOST_WRITTEN && this.written.get(row)) || this.at(row);
  }
}
