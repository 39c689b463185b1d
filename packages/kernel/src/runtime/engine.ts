import { MdpError } from "@mdpkit/core";
import { binary } from "../generated/binary.js";
import { Heap } from "./heap.js";

/** The functions of `assembly/`. Their arguments are numbers, and arrays are passed by address. */
export type Routines = Readonly<Record<RoutineName, (...args: number[]) => number>>;

/** Those that take a range and a place for results first, so that threads can share them. */
export const RANGED_ROUTINES = [
  "touchEntries",
  "prepareRows",
  "sweep",
  "sweepContested",
  "sweepMeans",
  "expect",
  "choiceValues",
  "copyChain",
  "step",
  "measure",
] as const;
export type RangedRoutine = (typeof RANGED_ROUTINES)[number];

type RoutineName =
  | RangedRoutine
  | "choiceMean"
  | "relax"
  | "aggregateMatrix"
  | "descend"
  | "ascend"
  | "relaxFront"
  | "countDifferences"
  | "sizeChain"
  | "stepInPlace"
  | "combine"
  | "multiply"
  | "splitMatrix"
  | "residual"
  | "solveLower"
  | "solveUpper"
  | "applyPreconditioned"
  | "products"
  | "turnDirection"
  | "advance"
  | "fillNoise"
  | "eliminateRows"
  | "substitute";

export interface Engine {
  readonly module: WebAssembly.Module;
  readonly memory: WebAssembly.Memory;
  readonly routines: Routines;
  readonly heap: Heap;
  /** Where a routine writes its few results. Read them before the next call. */
  readonly results: Float64Array;
}

let current: Engine | undefined;

/** The one instance and its memory, made on first use. */
export function engine(): Engine {
  if (current) return current;
  const module = new WebAssembly.Module(Uint8Array.from(atob(binary), (character) => character.charCodeAt(0)));
  const memory = reserveMemory();
  const routines = new WebAssembly.Instance(module, { env: { memory } }).exports as unknown as Routines;
  const heap = new Heap(memory);
  const address = heap.allocate(64);
  current = { module, memory, routines, heap, results: new Float64Array(heap.buffer, address, 8) };
  return current;
}

/**
 * The memory is shared even where there are no threads, since views of a shared memory outlive its growth. Its
 * greatest size is reserved at once, and a phone may refuse 4 GiB.
 */
function reserveMemory(): WebAssembly.Memory {
  for (let maximum = 65536; ; maximum /= 2) {
    try {
      return new WebAssembly.Memory({ initial: 16, maximum, shared: true });
    } catch (cause) {
      if (maximum > 1024) continue;
      throw new MdpError("too-large", "No WebAssembly memory could be reserved. Lift any limit on virtual memory.", {
        cause,
      });
    }
  }
}
