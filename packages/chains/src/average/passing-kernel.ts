import type { SparseRows, Work } from "@mdpkit/core";
import { Kernel, type KernelOptions, release } from "@mdpkit/kernel";

/** Runs `body` with a kernel on rows that are of no use afterwards, so that it keeps no copy of them. */
export function* withPassingKernel<T>(
  rows: SparseRows,
  options: KernelOptions,
  body: (kernel: Kernel) => Work<T>,
): Work<T> {
  const kernel = new Kernel(rows, options);
  try {
    release(rows);
    return yield* body(kernel);
  } finally {
    kernel.close();
  }
}
