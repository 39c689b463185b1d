/** Turns the first Ctrl-C into a signal, so that the work can tidy up before the process ends. A second ends it at once. */
export async function interruptible<T>(work: (signal: AbortSignal) => Promise<T>): Promise<T> {
  const interruption = new AbortController();
  const stopListening = (): unknown => process.off("SIGINT", interrupt).off("SIGTERM", interrupt);
  const interrupt = (signal: NodeJS.Signals): void => {
    stopListening();
    interruption.abort(signal);
  };
  process.on("SIGINT", interrupt).on("SIGTERM", interrupt);
  try {
    return await work(interruption.signal);
  } finally {
    stopListening();
    if (interruption.signal.aborted) process.kill(process.pid, interruption.signal.reason);
  }
}
