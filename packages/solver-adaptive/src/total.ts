/**
 * Total reward on any finite model (chapter 7 and section 10.4). The states worth ±∞ are found from the graph; the
 * rest are solved by Gauss-Seidel sweeps away from the end, with policy evaluation where those are slow. The bound is
 * a verified sub- and super-solution. The method lives in `@mdpkit/bellman`, since other solvers' proofs rest on it.
 */
import { optimiseTotal } from "@mdpkit/bellman";
import type { Steps, Task } from "@mdpkit/core";

export function* solveTotal(task: Task): Steps {
  return yield* optimiseTotal(task);
}
