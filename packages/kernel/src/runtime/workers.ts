// Starts workers from source text, so that no bundler has a file to find or a Node module to resolve.

export interface Thread {
  stop(): void;
}

interface NodeProcess {
  getBuiltinModule?(name: "node:os"): typeof import("node:os");
  getBuiltinModule?(name: "node:worker_threads"): typeof import("node:worker_threads");
}

const MOST_BY_DEFAULT = 8;

function nodeProcess(): NodeProcess | undefined {
  return (globalThis as { process?: NodeProcess }).process;
}

/** How many threads can run here at once: 1 on a page that is not cross-origin isolated, and before Node 20.16. */
export function availableThreads(): number {
  const os = nodeProcess()?.getBuiltinModule?.("node:os");
  const inBrowser = globalThis.crossOriginIsolated ? navigator.hardwareConcurrency : 1;
  return Math.min(MOST_BY_DEFAULT, os?.availableParallelism() ?? inBrowser);
}

/** Calls `source`, the text of a function, with `data` on a new thread that never keeps the process alive. */
export function startThread(source: string, data: unknown): Thread | undefined {
  // A worker that cannot start, as under a strict content policy, claims no work, and the others do its share.
  try {
    const threads = nodeProcess()?.getBuiltinModule?.("node:worker_threads");
    if (threads) {
      const script = `(${source})(process.getBuiltinModule("node:worker_threads").workerData)`;
      const worker = new threads.Worker(script, { eval: true, workerData: data, execArgv: [] });
      worker.on("error", () => {}).unref();
      return { stop: () => void worker.terminate() };
    }
    if (!globalThis.crossOriginIsolated) return undefined;
    const script = new Blob([`onmessage = (event) => (${source})(event.data)`], { type: "text/javascript" });
    const worker = new Worker(URL.createObjectURL(script));
    worker.postMessage(data);
    return { stop: () => worker.terminate() };
  } catch {
    return undefined;
  }
}
