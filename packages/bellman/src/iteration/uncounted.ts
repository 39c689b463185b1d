import type { Steps, Work } from "@mdpkit/core";

/** Runs iterations that are a part of one of the caller's own, so that they are neither counted nor stopped. */
export function* uncounted<T>(steps: Steps<T>): Work<T> {
  try {
    for (;;) {
      const step = steps.next(false);
      if (step.done) return step.value;
      yield;
    }
  } finally {
    steps.return(undefined as never);
  }
}
