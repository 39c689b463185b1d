import { fromJson } from "@mdpkit/core";
import { arbitraryModel, evaluateExactly, exact, expectWithin, solveExactly, toNumber } from "@mdpkit/testing";
import fc from "fast-check";
import { expect, test } from "vitest";
import { solve, solveWith } from "./support.js";

const settings = { seed: Number(process.env.SEED ?? 69), numRuns: Number(process.env.RUNS ?? 100) };
const problems = [{ criterion: "discounted", discount: 0.875 }, { criterion: "average" }];
const figuresOf = (result) => result.values ?? result.gain;

test.each([...problems, { criterion: "total" }])(
  "$criterion: the bound holds against the exact optimum",
  async (problem) => {
    const models = arbitraryModel(
      problem.criterion === "total" ? { shapes: ["absorbing"], rewardSign: "non-negative", objective: "max" } : {},
    );
    const property = fc.asyncProperty(models, async (json) => {
      const optimum = figuresOf(solveExactly(json, problem));
      fc.pre(!optimum.includes(Infinity));
      const solution = await solve(fromJson(json), problem);
      expect(solution).toMatchObject({ converged: true, warnings: [] });
      expectWithin(figuresOf(solution), optimum, solution.errorBound);
      expectWithin(figuresOf(evaluateExactly(json, problem, solution.policy)), optimum, solution.errorBound);
    });
    await fc.assert(property, settings);
  },
);

/** A model with some named costs, a start, and for each cost a side and where its bound lies among the attainable. */
const constrained = (count) =>
  arbitraryModel({ minStates: 2 }).chain((json) => {
    const each = (arbitrary, length) => fc.array(arbitrary, { minLength: length, maxLength: length });
    return fc.record({
      json: fc.constant(json),
      costs: each(each(fc.integer({ min: -1, max: 3 }), json.choices.length), count),
      starts: each(fc.constantFrom(...json.states), 2),
      sides: each(fc.constantFrom("max", "min"), count),
      shares: each(fc.constantFrom(0, 0.25, 0.375, 0.5, 0.75, 1, -0.125, 1.125), count),
    });
  });

function pose({ json, costs, starts: [first, second], sides, shares }, problem) {
  const earning = (figures) => ({
    ...json,
    choices: json.choices.map((choice, c) => ({ ...choice, reward: figures[c] })),
  });
  const initial = first === second ? { [first]: 1 } : { [first]: 0.25, [second]: 0.75 };
  const measures = [json, ...costs.map(earning)];
  const evaluate = (policy) =>
    measures.map((model) => evaluateExactly(model, { ...problem, initial }, policy).objective);
  const policies = json.states.reduce(
    (all, state) =>
      all.flatMap((policy) =>
        json.choices.filter((c) => c.state === state).map((c) => ({ ...policy, [state]: c.action })),
      ),
    [{}],
  );
  const points = policies.map((policy) => evaluate(policy).map(toNumber));
  const constraints = sides.map((side, k) => {
    const levels = points.map((point) => point[k + 1]);
    return { cost: `c${k}`, [side]: Math.min(...levels) * (1 - shares[k]) + Math.max(...levels) * shares[k] };
  });
  const choices = json.choices.map((choice, c) => ({
    ...choice,
    costs: Object.fromEntries(costs.map((figures, k) => [`c${k}`, figures[c]])),
  }));
  return { model: fromJson({ ...json, choices }), problem: { ...problem, initial, constraints }, points, evaluate };
}

/** The best mixture of two deterministic policies, which is the optimum under one constraint. */
function bestOfPairs(points, { min = -Infinity, max = Infinity }, sign) {
  const bound = max < Infinity ? max : min;
  const rewards = points.flatMap(([reward, level]) => [
    ...(level >= min - 1e-11 && level <= max + 1e-11 ? [reward] : []),
    ...points
      .filter(([, other]) => level < bound && bound < other)
      .map(([far, other]) => reward + ((far - reward) * (bound - level)) / (other - level)),
  ]);
  return sign * Math.max(...rewards.map((reward) => sign * reward));
}

function expectHonest(solution, { problem, evaluate }) {
  const [objective, ...levels] = evaluate(solution.policy);
  expect(solution.converged).toBe(true);
  // The oracle's reading of the weights, as decimals, differs in the last digit.
  const bound = solution.errorBound + 1e-13;
  expectWithin([solution.objective, ...solution.constraints.map(({ level }) => level)], [objective, ...levels], bound);
  for (const [k, { min, max }] of problem.constraints.entries()) {
    expect(toNumber(max === undefined ? exact(min).sub(levels[k]) : levels[k].sub(exact(max)))).toBeLessThan(bound);
  }
}

test.each(problems)("$criterion: one constraint gives the best mixture that enumeration finds", async (base) => {
  const property = fc.asyncProperty(constrained(1), async (drawn) => {
    const posed = pose(drawn, base);
    const best = bestOfPairs(posed.points, posed.problem.constraints[0], posed.model.objective === "max" ? 1 : -1);
    const solution = await solve(posed.model, posed.problem).catch((error) => error);
    if (!Number.isFinite(best)) return void expect(solution.code).toBe("infeasible");
    if (solution.code === "unsupported" && base.criterion === "average") {
      expect(Number(solution.message.match(/is (\S+), but no stationary policy attains/)[1])).toBeCloseTo(best, 8);
      return;
    }
    if (solution instanceof Error) throw solution;
    expect(Math.abs(solution.objective - best)).toBeLessThan(solution.errorBound + 1e-11);
    expect(solution.warnings).toEqual([]);
    expectHonest(solution, posed);
  });
  await fc.assert(property, settings);
});

const solveAlone = solveWith({ name: "none", solve: () => ({ status: "failed" }) });

test.each(problems)("$criterion: three constraints are met, with the same optimum without the engine", async (base) => {
  const property = fc.asyncProperty(constrained(3), async (drawn) => {
    const posed = pose(drawn, base);
    const [solution, other] = await Promise.all(
      [solve, solveAlone].map((run) => run(posed.model, posed.problem).catch((error) => error)),
    );
    expect(other.code).toBe(solution.code);
    if (solution.code === "infeasible" || (solution.code === "unsupported" && base.criterion === "average")) return;
    if (solution instanceof Error) throw solution;
    expectHonest(solution, posed);
    expectHonest(other, posed);
    expect(Math.abs(solution.objective - other.objective)).toBeLessThan(solution.errorBound + other.errorBound + 1e-13);
  });
  await fc.assert(property, settings);
});
