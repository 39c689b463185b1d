import type { Steps, Work } from "@mdpkit/core";

/** Runs another method's iterations as a part of this one's only iteration. */
export function* uncounted<T>(steps: Steps<T>): Work<T> {
  try {
    let step = steps.next(false);
    for (; !step.done; step = steps.next(false)) yield;
    return step.value;
  } finally {
    steps.return(undefined as never);
  }
}
