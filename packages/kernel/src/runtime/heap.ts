import { MdpError } from "@mdpkit/core";

const PAGE = 65536;
/** A cache line, so that two threads never write to one. */
const ALIGNMENT = 64;
/** A page short of 4 GiB, so that no address at the end of an array wraps round. */
export const MEMORY_LIMIT = 2 ** 32 - PAGE;

/** First-fit allocation in the module's memory, which can grow but never shrink. Address 0 means "none". */
export class Heap {
  buffer: ArrayBufferLike;
  /** Frees something that is only cached, and says whether there was anything. */
  reclaim: () => boolean = () => false;
  private top = ALIGNMENT;
  /** In order of address; none touches another, or the top. */
  private readonly gaps: { address: number; size: number }[] = [];
  private readonly sizes = new Map<number, number>();
  private readonly buffers = new WeakSet<ArrayBufferLike>();

  constructor(private readonly memory: WebAssembly.Memory) {
    this.buffer = memory.buffer;
    this.buffers.add(this.buffer);
  }

  /** The bytes that are allocated now. */
  get used(): number {
    return this.gaps.reduce((bytes, gap) => bytes - gap.size, this.top);
  }

  /** The contents are whatever was there before. */
  allocate(bytes: number): number {
    const size = Math.ceil((bytes + 1) / ALIGNMENT) * ALIGNMENT;
    for (;;) {
      const address = this.fillGap(size) ?? this.extend(size);
      if (address !== undefined) {
        this.sizes.set(address, size);
        return address;
      }
      if (!this.reclaim()) throw outOfMemory(this.used + size);
    }
  }

  free(address: number): void {
    const { gaps } = this;
    const freed = { address, size: this.sizes.get(address) as number };
    this.sizes.delete(address);
    let at = gaps.length;
    while (at > 0 && gaps[at - 1].address > address) at--;
    if (at < gaps.length && gaps[at].address === address + freed.size) freed.size += gaps.splice(at, 1)[0].size;
    if (at > 0 && gaps[at - 1].address + gaps[at - 1].size === address) {
      const [before] = gaps.splice(--at, 1);
      freed.address = before.address;
      freed.size += before.size;
    }
    if (freed.address + freed.size === this.top) this.top = freed.address;
    else gaps.splice(at, 0, freed);
  }

  /** Whether an array is a view of this memory. */
  holds({ buffer }: ArrayBufferView): boolean {
    return buffer === this.buffer || this.buffers.has(buffer);
  }

  private fillGap(size: number): number | undefined {
    const at = this.gaps.findIndex((gap) => gap.size >= size);
    if (at < 0) return undefined;
    const gap = this.gaps[at];
    gap.address += size;
    gap.size -= size;
    if (gap.size === 0) this.gaps.splice(at, 1);
    return gap.address - size;
  }

  private extend(size: number): number | undefined {
    const end = this.top + size;
    if (end > MEMORY_LIMIT) return undefined;
    const present = this.buffer.byteLength;
    // Growing is slow and may start a garbage collection, while pages that are never touched cost nothing.
    if (end > present && !this.growTo(Math.min(MEMORY_LIMIT, 1.5 * end)) && !this.growTo(end)) return undefined;
    this.top = end;
    return end - size;
  }

  private growTo(bytes: number): boolean {
    try {
      this.memory.grow(Math.ceil((bytes - this.buffer.byteLength) / PAGE));
    } catch {
      return false;
    }
    this.buffer = this.memory.buffer;
    this.buffers.add(this.buffer);
    return true;
  }
}

export function outOfMemory(bytes: number): MdpError {
  return new MdpError(
    "too-large",
    `This solve needs at least ${(bytes / 2 ** 30).toFixed(2)} GiB of WebAssembly memory, and the limit is 4 GiB, ` +
      "or less on a small device. A transition takes 12 bytes and a choice about 20. Use a smaller model.",
  );
}
