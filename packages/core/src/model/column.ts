/** A typed array that grows as it is written. What has not been written is 0. */
export class Column<T extends Uint32Array | Float64Array> {
  length = 0;
  data: T;

  constructor(private readonly type: new (length: number) => T) {
    this.data = new type(8);
  }

  push(value: number): void {
    if (this.length === this.data.length) this.reserve(this.length + 1);
    this.data[this.length++] = value;
  }

  /** Makes room for `capacity` entries. */
  reserve(capacity: number): void {
    if (capacity <= this.data.length) return;
    const larger = new this.type(Math.max(capacity, 2 * this.data.length));
    larger.set(this.data);
    this.data = larger;
  }

  finish(length = this.length): T {
    this.reserve(length);
    return (length === this.data.length ? this.data : this.data.slice(0, length)) as T;
  }
}
