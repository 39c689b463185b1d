import { expect, onTestFinished, test, vi } from "vitest";
import { withSolverProgress } from "../src/progress.js";
import { boundText, columnTexts } from "../src/report/figures.js";
import { table } from "../src/report/table.js";

test.each([
  [1.01e-7, "1.1e-7"],
  [9.91e-7, "1e-6"],
  [2.5e-7, "2.5e-7"],
  [1234, "1300"],
  [0, "0"],
])("a bound of %d is rounded up to %s", (bound, text) => expect(boundText(bound)).toBe(text));

test("figures and wide characters stay in line", () => {
  const cells = columnTexts([1.5, -1e-12, -Infinity]);
  expect(
    table([
      { title: "state", cells: ["在庫", "a", "b"] },
      { title: "value", cells, isFigure: true },
    ]),
  ).toEqual(["  state      value", "  在庫         1.5", "  a            0.0", "  b      -Infinity"]);
});

test.each([
  [true, 2000, /iteration 1,234, error at most 0.5 \(2 s\)\r.\[K$/],
  [true, 200, /^$/],
  [false, 2000, /^$/],
])("progress is for long work on a terminal, and is wiped: %s, %d ms", async (isTTY, milliseconds, expected) => {
  vi.useFakeTimers();
  vi.stubEnv("TERM", "xterm");
  onTestFinished(() => void vi.useRealTimers().unstubAllEnvs());
  let shown = "";
  const stderr = { isTTY, write: (text) => (shown += text) };
  await withSolverProgress({ stdout: stderr, stderr }, async (onProgress) => {
    onProgress({ solver: "value-iteration", iteration: 1234, errorBound: 0.5 });
    vi.advanceTimersByTime(milliseconds);
  });
  expect(shown).toMatch(expected);
});
