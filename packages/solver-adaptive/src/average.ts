import { optimiseGain } from "@mdpkit/bellman";
import type { Steps, Task } from "@mdpkit/core";

export function* solveAverage(task: Task): Steps {
  return yield* optimiseGain(task, { values: task.startValues });
}
