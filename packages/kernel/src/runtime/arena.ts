import { engine } from "./engine.js";

/** Memory that is given back all at once. Finalisers do not run in a busy loop, so `close` must be called. */
export class Arena {
  private readonly heap = engine().heap;
  private addresses: number[] = [];
  private parts: { close(): void }[] = [];

  /** An address whose contents are undefined. */
  bytes(count: number): number {
    const address = this.heap.allocate(count);
    this.addresses.push(address);
    return address;
  }

  /** Zeros, or a copy. */
  floats(length: number, from?: ArrayLike<number>): Float64Array {
    const address = this.bytes(8 * length);
    return filled(new Float64Array(this.heap.buffer, address, length), from);
  }

  /** Zeros, or a copy. */
  indices(length: number, from?: ArrayLike<number>): Uint32Array {
    const address = this.bytes(4 * length);
    return filled(new Uint32Array(this.heap.buffer, address, length), from);
  }

  /** Closes `part` with this arena, if it is not closed sooner. */
  adopt<T extends { close(): void }>(part: T): T {
    this.parts.push(part);
    return part;
  }

  /** The arena can be used again afterwards. */
  close(): void {
    for (const part of this.parts) part.close();
    for (let i = this.addresses.length - 1; i >= 0; i--) this.heap.free(this.addresses[i]);
    this.addresses = [];
    this.parts = [];
  }
}

function filled<T extends Float64Array | Uint32Array>(array: T, from?: ArrayLike<number>): T {
  if (from) array.set(from);
  else array.fill(0);
  return array;
}

export function floatsAt(address: number, length: number): Float64Array {
  return new Float64Array(engine().heap.buffer, address, length);
}

export function indicesAt(address: number, length: number): Uint32Array {
  return new Uint32Array(engine().heap.buffer, address, length);
}

/** The address of an array that a caller passed, which must be the kernel's own and long enough. */
export function addressOf(array: Float64Array | Uint32Array, length: number): number {
  if (array.length >= length && engine().heap.holds(array)) return array.byteOffset;
  throw new TypeError(`The kernel needs an array of ${length} from its own vector(), choiceVector() or rule().`);
}
