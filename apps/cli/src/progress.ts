import { escapeControls, type Progress } from "@mdpkit/core";
import { boundText, countText } from "./report/figures.js";
import type { Terminal } from "./terminal.js";

const QUIET_MILLISECONDS = 500;
const REDRAW_MILLISECONDS = 100;
const CLEAR_LINE = "\r\x1b[K";

/** Keeps one line on a terminal up to date while long work runs. `show` gives it a new way to make its text. */
export async function withProgress<T>(
  { stderr }: Terminal,
  label: string,
  work: (show: (describe: () => string) => void) => Promise<T>,
): Promise<T> {
  if (!stderr.isTTY || process.env.TERM === "dumb") return work(() => {});
  const started = performance.now();
  let describe = (): string => label;
  let isDrawn = false;
  const timer = setInterval(() => {
    const elapsed = performance.now() - started;
    if (elapsed < QUIET_MILLISECONDS) return;
    const line = escapeControls(`${describe()} (${Math.floor(elapsed / 1000)} s)`);
    stderr.write(CLEAR_LINE + line.slice(0, (stderr.columns || 80) - 1));
    isDrawn = true;
  }, REDRAW_MILLISECONDS);
  try {
    return await work((newer) => {
      describe = newer;
    });
  } finally {
    clearInterval(timer);
    if (isDrawn) stderr.write(CLEAR_LINE);
  }
}

/** The same, for work that solves: it is given what `onProgress` takes. */
export function withSolverProgress<T>(
  terminal: Terminal,
  work: (onProgress: (progress: Progress) => void) => Promise<T>,
): Promise<T> {
  return withProgress(terminal, "Solving", (show) => work((progress) => show(() => describeProgress(progress))));
}

function describeProgress({ solver, iteration, errorBound }: Progress): string {
  const bound = errorBound < Infinity ? `, error at most ${boundText(errorBound)}` : "";
  return `Solving by ${solver}: iteration ${countText(iteration)}${bound}`;
}
