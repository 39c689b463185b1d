import { advantages } from "@mdpkit/kernel";
import { describe, expect, test } from "vitest";
import { caseOf, inventory, modelOf, solve } from "./support.js";

const failure = (promise) =>
  promise.then(
    () => expect.unreachable(),
    (error) => error,
  );

/** One state, in which each action is a product that uses labour and power. */
const factory = modelOf([
  ["s", "idle", "s", 0, { labour: 0, power: 0, output: 0 }],
  ["s", "craft", "s", 3, { labour: 1, power: 0, output: 1 }],
  ["s", "machine", "s", 2, { labour: 0, power: 1, output: 1 }],
]);
const run = (constraints, more = {}) =>
  solve(factory, { criterion: "average", initial: { s: 1 }, constraints, ...more });

describe("levels and shadow prices", () => {
  test("bounds from above", async () => {
    const { objective, constraints, policy } = await run([
      { cost: "labour", max: 0.25 },
      { cost: "power", max: 0.5 },
      { cost: "output", max: 0.9 },
    ]);
    expect(objective).toBeCloseTo(1.75, 12);
    expect(constraints.flatMap(({ level, shadowPrice }) => [level, shadowPrice])).toEqual(
      [0.25, 3, 0.5, 2, 0.75, 0].map((figure) => expect.closeTo(figure, 10)),
    );
    expect(Object.keys(policy.s)).toEqual(["idle", "craft", "machine"]);
  });

  test.each([{ min: 0.5 }, { min: 0.5, max: 0.8 }, { min: 0.5, max: 0.5 }])(
    "raising a floor loses: %o",
    async (bounds) => {
      const { objective, constraints } = await run([{ cost: "power", ...bounds }]);
      expect([objective, constraints[0].shadowPrice]).toEqual([expect.closeTo(2.5, 10), expect.closeTo(-1, 10)]);
    },
  );

  test("a bound at the best attainable level gives a deterministic policy and a finite price", async () => {
    const { policy, constraints, converged } = await run([{ cost: "labour", max: 0 }]);
    expect({ policy, converged }).toEqual({ policy: { s: "machine" }, converged: true });
    expect(constraints[0].shadowPrice).toBeCloseTo(1, 10);
  });

  test("a given policy is measured against the constraints", async () => {
    const limits = [
      { cost: "labour", max: 0.1 },
      { cost: "power", max: 0.75 },
    ];
    const solution = await run(limits, { policy: { s: { craft: 0.25, machine: 0.75 } } });
    expect([solution.objective, ...solution.constraints.map(({ level }) => level)]).toEqual([2.25, 0.25, 0.75]);
    expect(solution.warnings).toEqual(['Under this policy "labour" is 0.25, above its max of 0.1.']);
    expect((await failure(run([], { policy: { s: "idle" } }))).code).toBe("unsupported");
  });
});

describe.each([{ criterion: "average" }, { criterion: "discounted", discount: 0.9 }])(
  "no risk at all, $criterion",
  (base) => {
    const problem = { ...base, initial: { 0: 1 }, constraints: [{ cost: "lost", max: 0 }] };

    test("is found past risks of 1e-30", async () => {
      const covers = [1, 1e-5, 1e-10, 1e-15, 1e-20, 1e-25, 1e-30, 0];
      const model = modelOf(
        covers.map((lost, price) => ["0", `cover ${price}`, "0", price, { lost }]),
        "min",
      );
      expect(await solve(model, problem)).toMatchObject({ converged: true, policy: { 0: "cover 7" } });
    });

    test("is infeasible under Poisson demand", async () => {
      await expect(solve(inventory(30, 2), problem)).rejects.toThrow(/the least attainable "lost" is [\d.]+e-2\d/);
    });
  },
);

describe("infeasible constraints", () => {
  test("one alone", async () => {
    const { model, problem } = caseOf("6.9.4-lp-infeasible");
    expect(await failure(solve(model, problem))).toMatchObject({
      code: "infeasible",
      message: 'No policy meets the constraint "c" <= 20: the least attainable "c" is 20.5. Relax the bound.',
    });
  });

  test("only those in conflict are named", async () => {
    const { code, message } = await failure(
      run([
        { cost: "output", min: 0.5 },
        { cost: "labour", min: 0.75 },
        { cost: "power", min: 0.5 },
      ]),
    );
    expect(code).toBe("infeasible");
    expect(message).toContain('"labour" >= 0.75 and "power" >= 0.5 together');
    expect(message).toContain('the most attainable "labour" is 0.5; the most attainable "power" is 0.25');
    expect(message).not.toContain("output");
  });

  test("a min above its max", async () => {
    const { message } = await failure(run([{ cost: "power", min: 0.6, max: 0.4 }]));
    expect(message).toContain('"power" <= 0.4 and "power" >= 0.6 together');
  });

  test("the best level in the message is accepted as a bound", async () => {
    const model = modelOf([["s", "only", "s", 1, { wear: 1 / 3 }]]);
    const under = (max) =>
      solve(model, { criterion: "average", initial: { s: 1 }, constraints: [{ cost: "wear", max }] });
    const best = Number((await failure(under(0))).message.match(/is ([\d.]+)\. /)[1]);
    expect(best).toBeLessThan(1 / 3);
    expect((await under(best)).converged).toBe(true);
  });
});

describe.each([{ criterion: "average" }, { criterion: "discounted", discount: 0.999 }])(
  "a shop, $criterion",
  (base) => {
    const steps = base.discount ? 1000 : 1;
    const problem = { ...base, initial: { 0: 1 }, constraints: [{ cost: "lost", max: 0.01 * steps }] };

    test("rarely visited and unvisited states take actions that are optimal at the shadow price", async () => {
      const model = inventory(40, 3);
      const solution = await solve(model, problem);
      expect(solution).toMatchObject({ converged: true, epsilon: 1e-6, warnings: [] });
      const [{ level, shadowPrice }] = solution.constraints;
      expect(level).toBeCloseTo(0.01 * steps, 9);
      expect(Object.values(solution.policy).filter((rule) => typeof rule === "object")).toHaveLength(1);

      const rewards = model.rewards.map((cost, choice) => cost - shadowPrice * model.costs.get("lost")[choice]);
      const priced = await solve({ ...model, rewards }, base);
      const { advantages: leads } = advantages(
        { ...model, rewards },
        priced.values ?? priced.bias,
        base.discount ?? 1,
        priced.gain,
      );
      expect(Math.max(...leads.filter((_, choice) => solution.rule.weights[choice] > 0))).toBeLessThan(1e-7);
    });

    test("costs in millions converge", async () => {
      const [plain, dear] = [await solve(inventory(25, 3), problem), await solve(inventory(25, 3, 1e6), problem)];
      expect(dear.converged).toBe(true);
      expect(dear.objective / plain.objective).toBeCloseTo(1e6, 4);
    });
  },
);
