import { fromJson } from "@mdpkit/core";
import { arbitraryModel, arbitraryPolicy, evaluateExactly, exact, expectWithin } from "@mdpkit/testing";
import fc from "fast-check";
import { solve } from "mdpkit";
import { expect, test } from "vitest";

const GOAL = "s0";
const labelled = (json) => fromJson({ ...json, labels: { goal: [GOAL] } });

/** A policy's worth by the definition, from the exact oracle: the goal pays 1 once, or stops all earning. */
function worth(json, policy, kind) {
  const stopped = (isReach) => ({
    states: [...json.states, "over"],
    choices: [
      { state: GOAL, action: "stop", reward: isReach ? 1 : 0, next: { over: 1 } },
      { state: "over", action: "stop", next: { over: 1 } },
      ...json.choices
        .filter(({ state }) => state !== GOAL)
        .map((choice) => (isReach ? { ...choice, reward: 0 } : choice)),
    ],
  });
  const total = (isReach) =>
    evaluateExactly(stopped(isReach), { criterion: "total" }, { ...policy, [GOAL]: "stop", over: "stop" }).values.slice(
      0,
      -1,
    );
  const chances = total(true);
  return kind === "reach" ? chances : total(false).map((value, state) => (chances[state].equals(1) ? value : Infinity));
}

function optimum(json, kind) {
  const policies = json.states.reduce(
    (partial, state) => {
      const actions = json.choices.filter((choice) => choice.state === state).map(({ action }) => action);
      return partial.flatMap((policy) =>
        state === GOAL || actions.length === 0 ? [policy] : actions.map((action) => ({ ...policy, [state]: action })),
      );
    },
    [{}],
  );
  const all = policies.map((policy) => worth(json, policy, kind));
  const sign = json.objective === "min" ? -1 : 1;
  const order = (a, b) =>
    a === Infinity || b === Infinity ? Number(a === Infinity) - Number(b === Infinity) : a.compare(b);
  return json.states.map((_, state) =>
    all.map((values) => values[state]).reduce((best, value) => (sign * order(value, best) > 0 ? value : best)),
  );
}

// Many costs of 0 make the circuits in which a careless policy waits for ever.
const models = fc
  .tuple(arbitraryModel({ minStates: 2, maxStates: 5, maxSuccessors: 2, rewardSign: "non-negative" }), fc.nat(0xffff))
  .map(([json, mask]) => ({
    ...json,
    choices: json.choices.map((choice, i) => ((mask >> i) & 1 ? { ...choice, reward: 0 } : choice)),
  }));

test.each(["reach", "until"])("%s agrees with enumeration, and its policy attains the values", async (kind) => {
  await fc.assert(
    fc.asyncProperty(models, fc.boolean(), async (json, isExact) => {
      const best = optimum(json, kind);
      const solution = await solve(labelled(json), { criterion: "total", [kind]: "goal" }, { exact: isExact });
      expect(solution.converged).toBe(true);
      expectWithin(solution.values, best, solution.errorBound);
      expectWithin(worth(json, solution.policy, kind), best, solution.errorBound);
      if (isExact)
        expectWithin(
          solution.exact.values.map((text) => (text === "Infinity" ? Infinity : exact(text))),
          best,
          0,
        );
    }),
    { seed: 6, numRuns: 200 },
  );
});

test.each(["reach", "until"])("%s evaluates a policy that randomises", async (kind) => {
  const withPolicy = models.chain((json) => fc.tuple(fc.constant(json), arbitraryPolicy(json, { randomised: true })));
  await fc.assert(
    fc.asyncProperty(withPolicy, async ([json, policy]) => {
      const solution = await solve(labelled(json), { criterion: "total", [kind]: "goal", policy });
      expectWithin(solution.values, worth(json, policy, kind), solution.errorBound);
    }),
    { seed: 6, numRuns: 100 },
  );
});

const coin = (waiting) => ({
  objective: "min",
  states: [GOAL, "s1"],
  choices: [
    { state: GOAL, action: "leave", reward: 100, next: { s1: 1 } },
    { state: "s1", action: "wait", reward: waiting, next: { s1: 1 } },
    { state: "s1", action: "toss", reward: 1, next: { s1: "2/3", [GOAL]: "1/3" } },
  ],
});

test("waiting for nothing is no way to reach the goal, and being paid to wait has no best policy", async () => {
  const problem = { criterion: "total", until: "goal", initial: { s1: 1 } };
  const solution = await solve(labelled(coin(0)), problem, { exact: true });
  expect([solution.action("s1"), solution.exact]).toEqual(["toss", { values: ["0", "3"], objective: "3" }]);
  await expect(solve(labelled(coin(-1)), problem)).rejects.toMatchObject({ code: "undefined-criterion" });
});

test("with a horizon or a discount, a goal only stops the process", async () => {
  const model = labelled({ ...coin(0), objective: "max" });
  const within = await solve(model, { criterion: "finite-horizon", horizon: 3, reach: "goal" });
  expect([within.value("s1"), within.value(GOAL)]).toEqual([
    expect.closeTo(1 - (2 / 3) ** 3, 12),
    expect.closeTo(1, 12),
  ]);
  const discounted = await solve(model, { criterion: "discounted", discount: 0.5, until: "goal" });
  expect([...discounted.values]).toEqual([expect.closeTo(0, 5), expect.closeTo(1.5, 5)]);
});
