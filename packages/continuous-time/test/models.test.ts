import { fromJson, solve } from "mdpkit";
import { expect, test } from "vitest";
import { defineContinuousModel, defineSemiMarkovModel, uniformise } from "../src/index.js";

const renewal = (sojourn) =>
  defineSemiMarkovModel({
    states: [0],
    actions: () => ["go"],
    sojourn: () => sojourn,
    outcomes: () => [{ probability: 1, next: 0 }],
    reward: () => 1,
    rewardRate: () => 2,
  });

test.each([
  [{ type: "exponential", rate: 2 }, 0.5, 2 / 2.5],
  [{ type: "deterministic", time: 3 }, 3, Math.exp(-1.5)],
  [{ type: "uniform", min: 1, max: 2 }, 1.5, (Math.exp(-0.5) - Math.exp(-1)) / 0.5],
  [{ type: "uniform", min: 0, max: 9 }, 4.5, (1 - Math.exp(-4.5)) / 4.5],
  [{ type: "uniform", min: 2, max: 2 }, 2, Math.exp(-1)],
  [{ type: "gamma", shape: 2.5, rate: 4 }, 0.625, (4 / 4.5) ** 2.5],
  [{ type: "discrete", times: [0, 6], probabilities: ["1/3", "2/3"] }, 4, 1 / 3 + (2 / 3) * Math.exp(-3)],
  [{ type: "deterministic", time: 1e4 }, 1e4, 0],
])("the sojourn %j", async (sojourn, mean, kept) => {
  const discounted = await solve(renewal(sojourn), { criterion: "discounted", discountRate: 0.5 }, { epsilon: 1e-10 });
  expect(discounted.value(0)).toBeCloseTo(1 / (1 - kept) + 4, 9);
  expect((await solve(renewal(sojourn), { criterion: "average" })).value(0)).toBeCloseTo(1 / mean + 2, 9);
});

test("a very short sojourn keeps its digits", async () => {
  const solution = await solve(renewal({ type: "uniform", min: 0, max: 2e-7 }), {
    criterion: "discounted",
    discountRate: 1,
  });
  // 1 − β = x/2 − x²/6 + …
  expect(Math.abs(solution.value(0) - (1 / (1e-7 - 4e-14 / 6) + 2))).toBeLessThan(1e-6);
  expect(solution.converged).toBe(true);
});

const machine = (repairRate) =>
  defineContinuousModel({
    start: ["up"],
    actions: (state) => (state === "up" ? ["run"] : ["repair", "scrap"]),
    outcomes: (_, action) =>
      ({ run: [{ rate: 0.01, next: "down" }], repair: [{ rate: repairRate, next: "up" }], scrap: [] })[action],
    reward: (_, action) => ({ run: 0, repair: -50, scrap: 20 })[action],
    rewardRate: (state) => (state === "up" ? 1 : 0),
  });

test.each([1, 1e6, 1e9])("a repair at rate %d beside failures at 0.01 is solved to 1e-6", async (rate) => {
  const discounted = await solve(machine(rate), { criterion: "discounted", discountRate: 0.001 });
  const [fails, mends] = [0.01 / 0.011, rate / (rate + 0.001)];
  expect(Math.abs(discounted.value("up") - (1 / 0.011 - 50 * fails) / (1 - fails * mends))).toBeLessThan(1e-6);
  expect(discounted.errorBound).toBeLessThanOrEqual(1e-6);
  const average = await solve(machine(rate), { criterion: "average" });
  expect(average.value("up")).toBeCloseTo(50 / (100 + 1 / rate), 6);
  expect(average.errorBound).toBeLessThanOrEqual(1e-6);
});

test("a choice that never ends pays its lump sum once", async () => {
  const policy = { up: "run", down: "scrap" };
  const total = await solve(machine(1), { criterion: "total", policy });
  expect([...total.values]).toEqual([expect.closeTo(120, 6), expect.closeTo(20, 6)]);
  const average = await solve(machine(1), { criterion: "average", policy });
  expect([...average.bias]).toEqual([expect.closeTo(120, 6), expect.closeTo(20, 6)]);
  expect((await solve(machine(1), { criterion: "total" })).value("up")).toBe(Infinity);
});

test("an event's reward is paid when the event happens", async () => {
  const model = defineContinuousModel({
    start: ["waiting"],
    actions: (state) => (state === "waiting" ? ["wait"] : []),
    *outcomes() {
      yield { rate: 3, next: "sold", reward: 10, costs: { sales: 1 } };
      yield { rate: 1, next: "gone" };
    },
  });
  const problem = { criterion: "discounted", discountRate: 1 };
  expect((await solve(model, problem)).value("waiting")).toBeCloseTo(6, 6);
  expect((await solve(model, { ...problem, reward: "sales" })).value("waiting")).toBeCloseTo(0.6, 6);
});

test("goals work in continuous time", async () => {
  const model = fromJson({
    time: "continuous",
    objective: "min",
    states: ["start", "home", "lost"],
    labels: { home: ["home"] },
    choices: [
      { state: "start", action: "walk", rewardRate: 1, rates: { home: 0.25 } },
      { state: "start", action: "run", rewardRate: 1, rates: { home: 3, lost: 1 } },
    ],
  });
  expect((await solve(model, { criterion: "total", until: "home" })).value("start")).toBeCloseTo(4, 6);
  expect((await solve(model, { criterion: "total", reach: "home" })).value("start")).toBeCloseTo(0.75, 6);
});

test("a total that turns on rounding is not claimed", async () => {
  const model = defineContinuousModel({
    states: [0, 1],
    actions: () => ["go"],
    outcomes: (state) => [{ rate: state ? 4 : 2, next: 1 - state }],
    rewardRate: (state) => (state ? -4 : 2),
    reward: () => 0,
  });
  const outcome = await solve(model, { criterion: "total" }).catch((error) => error);
  expect(outcome.code ?? outcome.errorBound).toBeOneOf(["undefined-criterion", Infinity]);
});

test("a state may have the name of one that the reduction adds", async () => {
  const name = "(discounted away)";
  const choices = [{ state: name, action: "go", rewardRate: 1, rates: { [name]: 1 } }];
  const model = fromJson({ time: "continuous", states: [name], choices });
  const problem = { criterion: "discounted", discountRate: 0.5, policy: { [name]: "go" }, initial: { [name]: 1 } };
  expect((await solve(model, problem, { startValues: [2] })).objective).toBeCloseTo(2, 6);
});

test("uniformization gives example 11.5.2", () => {
  const model = defineContinuousModel({
    states: [0, 1],
    actions: () => ["wait"],
    outcomes: (state) => [{ rate: [2, 0.8][state], next: 1 - state }],
    reward: (state) => [3, 5][state],
    rewardRate: (state) => [2, 1][state],
  });
  const uniform = uniformise(model, { discountRate: 0.1, rate: 4 });
  expect(uniform.discount).toBeCloseTo(4 / 4.1, 15);
  expect([...uniform.model.probabilities]).toEqual([0.5, 0.5, 0.2, 0.8]);
  expect([...uniform.model.rewards]).toEqual([expect.closeTo(8.3 / 4.1, 14), expect.closeTo(5.5 / 4.1, 14)]);
  expect(() => uniformise(model, { rate: 1 })).toThrow(/at least 2/);
  expect(() => uniformise(renewal({ type: "deterministic", time: 1 }))).toThrow(/given by rates/);
});

test("bad models are refused with their place", () => {
  expect(() => machine(-1)).toThrow(/"down", action "repair".*rate.*-1/);
  expect(() => renewal({ type: "deterministic", time: 0 })).toThrow(/action "go".*always 0/);
  expect(() => renewal({ type: "discrete", times: [0, 1], probabilities: [1, 0] })).toThrow(/always 0/);
  const bare = { states: [0], actions: () => ["go"], outcomes: () => undefined };
  expect(() => defineContinuousModel(bare)).toThrow(/action "go".*must be a list/);
  expect(() => defineSemiMarkovModel(bare)).toThrow(/needs `sojourn`/);
});

test.each([
  [{ criterion: "finite-horizon", horizon: 3 }, {}, /continuous-time: .*finite-horizon/],
  [{ criterion: "blackwell" }, {}, /continuous-time: .*blackwell/],
  [{ criterion: "average" }, { exact: true }, /continuous-time: .*exact/],
  [{ criterion: "discounted", discountRate: 1e-20 }, {}, /"up", action "run".*lost to rounding/],
])("%j %j is declined with a reason", async (problem, options, reason) => {
  await expect(solve(machine(1), problem, options)).rejects.toMatchObject({
    code: "unsupported",
    message: expect.stringMatching(reason),
  });
});
