// The library's promises, through the package that newcomers import.
import { createTask, refusalOf } from "@mdpkit/core";
import { evaluateExactly, exact, expectWithin, loadCase, solveExactly } from "@mdpkit/testing";
import * as mdpkit from "mdpkit";
import { describe, expect, test, vi } from "vitest";

const { defineModel, fromJson, fromSparse, solve } = mdpkit;
const discounted = { criterion: "discounted", discount: 0.95 };
const problems = [
  { criterion: "finite-horizon", horizon: 4 },
  discounted,
  { criterion: "total" },
  { criterion: "average" },
  { criterion: "bias" },
  { criterion: "n-discount", order: 1 },
  { criterion: "blackwell" },
];
const optimisers = [
  "adaptive",
  "value-iteration",
  "policy-iteration",
  "modified-policy-iteration",
  "linear-programming",
];
const twoStateJson = loadCase("6.3.2-two-state-discount-0.95").model;
const twoState = fromJson(twoStateJson);

/** The bound covers the figures and the policy's loss, by enumeration of the policies of `json`. */
function expectProved(solution, json, problem) {
  const rules = problem.horizon && Array.from({ length: problem.horizon }, (_, t) => solution.policyAt(t + 1));
  const [optimum, earned] = [solveExactly(json, problem), evaluateExactly(json, problem, rules ?? solution.policy)];
  expectWithin(solution.values ?? solution.gain, optimum.values ?? optimum.gain, solution.errorBound);
  expectWithin(earned.values ?? earned.gain, optimum.values ?? optimum.gain, solution.errorBound);
  expect(solution.converged).toBe(solution.errorBound <= solution.epsilon);
}

/** Each state moves to the next for its reward, or stays for nothing. */
function ring(size, rewardOf = (state) => (state === 0 ? 1 : 0)) {
  const upTo = (length, step = 1) => Uint32Array.from({ length }, (_, k) => k * step);
  return {
    stateOffsets: upTo(size + 1, 2),
    choiceOffsets: upTo(2 * size + 1),
    targets: upTo(2 * size).map((choice) => ((choice >> 1) + (choice % 2)) % size),
    probabilities: new Float64Array(2 * size).fill(1),
    rewards: new Float64Array(2 * size).map((_, choice) => (choice % 2) * rewardOf(choice >> 1)),
  };
}

test("the shop of section 4.6.1 orders 3, and is worth 4.1875", async () => {
  const demand = [0.25, 0.5, 0.25];
  const shop = defineModel({
    states: [0, 1, 2, 3], // or `start: [0]`, to find the states that can be reached
    actions: (stock) => [0, 1, 2, 3].filter((order) => stock + order <= 3),
    outcomes: (stock, order) =>
      demand.map((probability, wanted) => {
        const sold = Math.min(wanted, stock + order);
        return {
          probability,
          next: stock + order - sold,
          reward: 8 * sold - (order && 4 + 2 * order) - (stock + order),
        };
      }),
  });

  const solution = await solve(shop, { criterion: "finite-horizon", horizon: 3 });
  expect(solution.action(0)).toBe(3);
  expect(solution.value(0)).toBe(4.1875);
});

describe("states and actions of the user's own", () => {
  const [home, end] = [{ y: [1], x: 0 }, "__proto__"];
  const trip = (objective) =>
    defineModel({
      objective,
      start: [home],
      actions: (state) => (state === end ? [] : [{ speed: 1 }, { speed: 2 }]),
      outcomes: (_state, { speed }) => [
        { probability: speed / 4, next: end, reward: 1 },
        { probability: 1 - speed / 4, next: { x: -0, y: [1] }, reward: 1 },
      ],
    });

  test.each([
    ["max", 1, 4],
    ["min", 2, 2],
  ])("under %s take speed %i, for %i steps", async (objective, speed, steps) => {
    const solution = await solve(trip(objective), { criterion: "total" });
    expect([solution.action({ x: 0, y: [1] }), solution.value(home)]).toEqual([{ speed }, expect.closeTo(steps, 6)]);
  });

  test("go by name in a policy and an initial distribution", async () => {
    const name = '{"x":0,"y":[1]}';
    const problem = { criterion: "total", policy: { [name]: '{"speed":2}' }, initial: { [name]: 0.5, [end]: 0.5 } };
    expect((await solve(trip("max"), problem)).objective).toBeCloseTo(1, 6);
  });

  test.each(problems)("under $criterion, a terminal state has no action and the policy reads back", async (problem) => {
    const model = trip("min");
    const solution = await solve(model, problem);
    expect([solution.action(end), Math.abs(solution.value(end)) <= solution.errorBound]).toEqual([null, true]);
    const again = await solve(model, { ...problem, policy: solution.policy });
    expect(again.value(home)).toBeCloseTo(solution.value(home), 5);
  });
});

describe("compressed rows", () => {
  // Rows that miss 1, repeat a target and hold a zero, beside a tempting action and a loop that costs nothing.
  const [low, high] = [0.5 - 2 ** -32, 0.5 + 2 ** -32];
  const arrays = () => ({
    stateOffsets: Int32Array.of(0, 2, 4, 5),
    choiceOffsets: Uint32Array.of(0, 3, 5, 7, 9, 11),
    targets: Uint32Array.of(1, 0, 1, 2, 0, 0, 2, 1, 2, 2, 0),
    probabilities: Float64Array.of(low / 2, low, low / 2, 1, 0, high, high, (3 * high) / 2, high / 2, 2 * low, 0),
    rewards: Float64Array.of(3000, 5000, 1000, 500, 0),
  });
  const json = (objective) => ({
    objective,
    states: ["0", "1", "2"],
    choices: [
      { state: "0", action: "0", reward: 3000, next: { 0: 0.5, 1: 0.5 } },
      { state: "0", action: "1", reward: 5000, next: { 2: 1 } },
      { state: "1", action: "0", reward: 1000, next: { 0: 0.5, 2: 0.5 } },
      { state: "1", action: "1", reward: 500, next: { 1: 0.75, 2: 0.25 } },
      { state: "2", action: "0", reward: 0, next: { 2: 1 } },
    ],
  });

  test.each(problems)("stand for themselves scaled to 1, and are not written to, under $criterion", async (problem) => {
    const forms = mdpkit
      .standardRegistry()
      .list("solver")
      .flatMap((solver) => [solver, ...(solver.variants ?? [])]);
    for (const objective of ["max", "min"]) {
      const input = arrays();
      const model = fromSparse({ ...input, objective });
      const task = createTask(model, problem);
      const able = forms.filter((form) => !refusalOf(form, task)).map(({ name }) => name);
      for (const solver of [undefined, ...able]) {
        const solution = await solve(model, problem, { solver });
        expectProved(solution, json(objective), problem);
        expect(solution.converged, solver).toBe(true);
      }
      expect(input).toEqual(arrays());
    }
  });

  test("that are refilled make a new model, which owes nothing to the old one's layout", async () => {
    const input = ring(3000);
    expect((await solve(fromSparse(input), discounted)).value(0)).toBeCloseTo(1, 5);
    input.targets[1] = 0;
    expect((await solve(fromSparse(input), discounted)).value(0)).toBeCloseTo(20, 5);
  });
});

describe("a solution", () => {
  test.each(problems.filter(({ criterion }) => criterion !== "total"))(
    "has its figures under $criterion",
    async (problem) => {
      const solution = await solve(twoState, problem);
      const figures = solution.values ? [solution.values] : [solution.gain, solution.bias];
      expect(figures).toHaveLength(problem.horizon || problem.discount ? 1 : 2);
      // Its own memory, not a view of the kernel's.
      for (const { buffer } of figures) expect(buffer).toBeInstanceOf(ArrayBuffer);
      for (const array of figures) expect([array.constructor, array.length]).toEqual([Float64Array, 2]);
      expect(solution).toMatchObject({ converged: true, epsilon: 1e-6, solver: expect.any(String) });
      expect(solution.iterations).toBeGreaterThanOrEqual(0);
      expectProved(solution, twoStateJson, problem);
    },
  );

  test("is exact as the model was written", async () => {
    const choices = [{ state: "a", action: "go", reward: 0.1, next: { a: "1/3", b: "2/3" } }];
    const model = fromJson({ objective: "min", states: ["a", "b"], choices });
    const exactly = async (problem) => (await solve(model, problem, { exact: true })).exact;
    expect(await exactly({ criterion: "discounted", discount: 0.9 })).toEqual({ values: ["1/7", "0"] });
    expect(await exactly({ criterion: "total" })).toEqual({ values: ["3/20", "0"] });
    expect(await exactly({ criterion: "average" })).toEqual({ gain: ["0", "0"], bias: ["3/20", "0"] });
    expect(await exactly({ criterion: "finite-horizon", horizon: 2 })).toEqual({ values: ["2/15", "0"] });
  });
});

describe.each(optimisers)("%s", (solver) => {
  const scaled = (scale) => ({
    ...twoStateJson,
    objective: "min",
    choices: twoStateJson.choices.map((choice) => ({ ...choice, reward: choice.reward * scale + 0.1 })),
  });

  test.each([1e6, 1e12])("converges by default with costs of %d, to an epsilon near the last place", async (scale) => {
    for (const problem of [{ ...discounted, discount: 0.999 }, { criterion: "average" }]) {
      const solution = await solve(fromJson(scaled(scale)), problem, { solver });
      expectProved(solution, scaled(scale), problem);
      expect(solution.converged).toBe(true);
      expect(solution.epsilon).toBeLessThanOrEqual(Math.max(1e-6, 1e-10 * scale));
    }
  });

  test("says so where the epsilon asked for is out of reach", async () => {
    const solution = await solve(fromJson(scaled(1e12)), discounted, { solver, epsilon: 1e-9 });
    expect(solution).toMatchObject({ converged: false, epsilon: 1e-9 });
    expectProved(solution, scaled(1e12), discounted);
  });

  test.each([[[0, 0]], [[1e15, 1e15]], [[-1e15, 1e15]]])(
    "stopped at once from %j, loosens no epsilon",
    async (startValues) => {
      for (const problem of [discounted, { criterion: "average" }]) {
        const solution = await solve(twoState, problem, { solver, startValues, maxIterations: 1 });
        expect(solution.iterations).toBe(1);
        expect(solution.converged && solution.errorBound > 1e-6).toBe(false);
        if (solution.errorBound < Infinity) expectProved(solution, twoStateJson, problem);
      }
    },
  );

  test("uses nothing of an earlier solve", async () => {
    const model = fromSparse(ring(solver === "linear-programming" ? 30 : 2100, Math.sin));
    const run = (problem, maxIterations) => solve(model, problem, { solver, maxIterations });
    const first = await run(discounted, 2);
    await run({ ...discounted, discount: 0.5 });
    const again = await run(discounted, 2);
    expect([again.values, again.errorBound]).toEqual([first.values, first.errorBound]);
  });

  test("can be cancelled before and during a solve", async () => {
    const controller = new AbortController();
    const options = { solver, signal: controller.signal, onProgress: vi.fn(() => controller.abort()) };
    await expect(solve(twoState, discounted, options)).rejects.toMatchObject({ name: "MdpError", code: "aborted" });
    await expect(solve(twoState, discounted, options)).rejects.toMatchObject({ name: "MdpError", code: "aborted" });
    expect(options.onProgress).toHaveBeenCalledOnce();
  });
});

test("solves that take turns do not disturb one another", async () => {
  let now = performance.now();
  // A clock that races makes every solve give way at each step.
  const clock = vi.spyOn(performance, "now").mockImplementation(() => (now += 100));
  const order = [];
  const runs = optimisers.flatMap((solver) => [7, 12].map((size) => ({ solver, size })));
  const solutions = await Promise.all(
    runs.map(({ solver, size }, run) =>
      solve(fromSparse(ring(size)), { ...discounted, discount: 0.5 }, { solver, onProgress: () => order.push(run) }),
    ),
  ).finally(() => clock.mockRestore());
  expect(order).not.toEqual(order.toSorted((a, b) => a - b));
  for (const [run, { size }] of runs.entries()) {
    const { values, errorBound } = solutions[run];
    expectWithin([values[0]], [exact(2 ** size).div(2 ** size - 1)], errorBound);
  }
});

test("models, plugins and errors pass between two copies of the library", async () => {
  vi.resetModules();
  const other = await import("@mdpkit/core");
  expect(other.MdpError).not.toBe(mdpkit.MdpError);
  expectProved(await solve(other.fromJson(twoStateJson), discounted), twoStateJson, discounted);
  const registry = other.createRegistry(mdpkit.standardPlugins());
  expectProved(await registry.solve(twoState, discounted), twoStateJson, discounted);
  expect(other.isMdpError(await solve(twoState, {}).catch((error) => error))).toBe(true);
});

describe("errors", () => {
  const run = (name) => solve(fromJson(loadCase(name).model), loadCase(name).problem);
  test.each([
    ["invalid-model", /defineModel/, () => solve(twoStateJson, discounted)],
    ["invalid-problem", /total.*average/, () => solve(twoState, { ...discounted, discount: 1 })],
    ["invalid-problem", /"simplex".*value-iteration/, () => solve(twoState, discounted, { solver: "simplex" })],
    ["unsupported", /Use adaptive/, () => solve(twoState, discounted, { solver: "backward-induction" })],
    ["infeasible", /constraint/, () => run("6.9.4-lp-infeasible")],
    ["undefined-criterion", /state/, () => run("10.4.3-oscillating-total-undefined")],
    ["too-large", /horizon/, () => solve(twoState, { criterion: "finite-horizon", horizon: 1e12 })],
  ])("%s: %s", async (code, message, attempt) => {
    const error = await attempt().catch((thrown) => thrown);
    expect(error).toBeInstanceOf(mdpkit.MdpError);
    expect(error).toMatchObject({ code, message: expect.stringMatching(message) });
  });
});
