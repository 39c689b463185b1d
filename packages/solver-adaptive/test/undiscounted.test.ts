import { describe, expect, test } from "vitest";
import { solve } from "../../bellman/test/solver-checks.js";
import { patient, tabulate } from "../../bellman/test/support.js";
import { testUndiscounted } from "../../bellman/test/undiscounted-checks.js";
import { adaptive } from "../src/index.js";
import { seeded } from "./average-support.js";

const solver = adaptive();

/** Too large for enumeration: blocks of five states that seldom lead to earlier ones, and a few absorbing states. */
function blocks(seed, size) {
  const random = seeded(seed);
  const below = (count) => Math.floor(random() * count);
  return tabulate(size, (s) => {
    if (below(12) === 0) return [[0, [s, 1]]];
    const next = () => (below(8) === 0 ? below(s + 1) : s - (s % 5) + below(5));
    return Array.from({ length: 1 + below(3) }, () => [below(2) && -below(3), [next(), 0.25], [next(), 0.75]]);
  });
}

describe.each(["average", "total"])("%s reward", (criterion) => {
  testUndiscounted(solver, criterion);

  test.each([1, 2, 3])("many closed classes: agrees with rational arithmetic (seed %i)", async (seed) => {
    const model = blocks(seed, 120);
    const [found, exact] = await Promise.all(
      [false, true].map((exact) => solve(model, { criterion }, { solver, exact })),
    );
    const [own, best] = [found, exact].map(({ values, gain }) => [...(values ?? gain)]);
    expect(found.converged).toBe(true);
    expect(own).toEqual(best.map((figure) => (Number.isFinite(figure) ? expect.closeTo(figure, 6) : figure)));
  });

  test("a chain a million long is solved", patient, async () => {
    const end = 1e6;
    const model = tabulate(end + 1, (s) => [s === end ? [0, [s, 1]] : [-1, [s + 1, 1]]]);
    const { converged, values, bias } = await solve(model, { criterion }, { solver });
    expect([converged, (values ?? bias).every((value, s) => Math.abs(value + end - s) < 1e-6)]).toEqual([true, true]);
  });

  test("an abort gets in", async () => {
    const controller = new AbortController();
    const options = { solver, signal: controller.signal, onProgress: () => controller.abort() };
    await expect(solve(blocks(1, 2000), { criterion }, options)).rejects.toMatchObject({ code: "aborted" });
  });
});
