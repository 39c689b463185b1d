import { fromJson, MdpError } from "@mdpkit/core";
import { checkSolver } from "@mdpkit/plugin-kit";
import { adaptive } from "@mdpkit/solver-adaptive";
import { backwardInduction } from "@mdpkit/solver-backward-induction";
import { policyIteration } from "@mdpkit/solver-policy-iteration";
import { sensitiveDiscount } from "@mdpkit/solver-sensitive-discount";
import { solve } from "mdpkit";
import { describe, expect, test } from "vitest";
import reduction from "../templates/reduction/index.js";
import sound from "../templates/solver/index.js";
import { failedChecks, faultsOf } from "./faults.js";

const quick = { randomModels: 8 };

/** A sound solver, whose answer is then changed. */
function altered(change, base = sound()) {
  return {
    ...base,
    variants: [],
    *solve(task, context) {
      const answer = yield* base.solve(task, context);
      return { ...answer, ...change(answer, task) };
    },
  };
}

/** Runs a sound solver to its end, and tells no one of its steps. */
function finish(task, context) {
  const steps = sound().solve(task, context);
  for (;;) {
    const step = steps.next(false);
    if (step.done) return step.value;
  }
}

test("a sound solver passes, and so does one that is right but proves nothing", async () => {
  expect((await checkSolver(sound(), quick)).passed).toBeGreaterThan(40);
  expect(
    (
      await checkSolver(
        altered(() => ({ errorBound: Infinity })),
        quick,
      )
    ).passed,
  ).toBeGreaterThan(40);
});

test("a reduction passes on the solvers given, and fails with none", async () => {
  expect((await checkSolver(reduction(), { plugins: [policyIteration()] })).passed).toBeGreaterThan(0);
  expect(await failedChecks(checkSolver(reduction()))).toEqual(["refusals"]);
});

describe("a solver fails the one check that it breaks", () => {
  const shifted = (figures, by) => figures.map((figure) => figure + by);
  const firstChoices = ({ stateOffsets }) => ({ choices: stateOffsets.slice(0, -1) });
  const undiscounted = (criterion) => ({ ...adaptive(), criteria: [criterion], features: [] });
  const wrong = {
    values: {
      "wrong values, under no bound": altered(({ values }) => ({ values: shifted(values, 1), errorBound: Infinity })),
      "a bias that is off by a constant": altered(({ bias }) => ({ bias: shifted(bias, 1) }), undiscounted("average")),
      "fractions that are only near": altered(
        ({ exact, values }) => ({ exact: exact && { values: Array.from(values, (value) => value.toFixed(12)) } }),
        { ...adaptive(), criteria: ["discounted"] },
      ),
    },
    policy: {
      "right values and a poor rule": altered((_, { model }) => ({ rule: firstChoices(model) })),
      "actions numbered within each state": altered(({ rule }, { model }) => ({
        rule: { choices: rule.choices.map((choice, state) => choice - model.stateOffsets[state]) },
      })),
      "a poor rule at later epochs": altered(
        ({ epochs }, { model }) => ({ epochs: (t) => ({ ...epochs(t), ...(t > 1 && { rule: firstChoices(model) }) }) }),
        { ...backwardInduction(), features: [] },
      ),
      "bias optimality passed off as Blackwell's": {
        ...sensitiveDiscount(),
        criteria: ["blackwell"],
        solve: (task, context) => sensitiveDiscount().solve({ ...task, criterion: "bias" }, context),
      },
    },
    bound: {
      "a bound that forgets rounding": altered(({ errorBound, roundingFloor }) => ({
        errorBound: errorBound < 2 * roundingFloor ? 0 : errorBound,
      })),
      "a bound that holds only at the end": altered(({ errorBound }) => ({ errorBound: Math.min(errorBound, 0.5) })),
    },
    refusals: {
      "a total where none exists": {
        ...undiscounted("total"),
        *solve(task, context) {
          try {
            return yield* adaptive().solve(task, context);
          } catch {
            return { rule: firstChoices(task.model), values: new Float64Array(task.model.stateCount), errorBound: 0 };
          }
        },
      },
      "a crash where it should decline": altered((_, { discount }) => {
        if (discount === 0) throw new RangeError("Division by zero");
      }),
      "a refusal with the wrong code": altered((_, { discount }) => {
        if (discount === 0.5) throw new MdpError("invalid-model", "No.");
      }),
      "no reason for declining": { ...sound(), declines: ({ discount }) => (discount === 0.5 ? "" : undefined) },
      "declining everything": { ...sound(), declines: () => "it is shy" },
    },
    cancellation: {
      "going on when told to stop": {
        ...sound(),
        *solve(task, context) {
          for (let k = 0; k < 5; k++) yield { errorBound: Infinity };
          return finish(task, context);
        },
      },
      "never reporting an iteration": {
        ...sound(),
        *solve(task, context) {
          yield;
          return finish(task, context);
        },
      },
      "failing as it cleans up": {
        ...sound(),
        *solve(task, context) {
          try {
            return yield* sound().solve(task, context);
          } finally {
            if (context.signal.aborted) JSON.parse("{");
          }
        },
      },
    },
    "side-effects": {
      "writing to the model": altered((_, { model }) => {
        model.rewards.fill(7);
      }),
    },
    declaration: {
      "a factory in place of its plugin": sound,
      "a name that no flag could take": { ...sound(), name: "My Solver" },
      "a criterion that does not exist": { ...sound(), criteria: ["discounted", "mean"] },
    },
  };
  for (const [check, plugins] of Object.entries(wrong)) {
    test.each(Object.entries(plugins))(`${check}: %s`, async (_, plugin) => {
      const failed = await failedChecks(checkSolver(plugin, quick));
      // A false bound is also a false promise about the policy.
      expect(failed.filter((other) => check !== "bound" || other !== "policy")).toEqual([check]);
    });
  }
});

test("a feature that is claimed and ignored fails", async () => {
  const failed = await failedChecks(checkSolver({ ...sound(), features: ["constraints"] }, quick));
  expect(failed).toEqual(["values", "refusals"]);
});

test("a wrong variant fails under its own name", async () => {
  const variant = { ...altered(() => ({ errorBound: 0 })), name: "plugin-name:bold" };
  await expect(checkSolver({ ...sound(), variants: [variant] }, quick)).rejects.toThrow("plugin-name:bold does not");
});

test("a solver that never ends is given up on", async () => {
  const endless = {
    ...sound(),
    *solve() {
      for (;;) yield;
    },
  };
  const [{ message }] = await faultsOf(checkSolver(endless, { timeout: 20 }));
  expect(message).toContain("no answer within 20 ms");
});

test("a fault on a random model comes with a small input that shows it", async () => {
  const plugin = altered(({ values }, { discount }) => discount === 0.99 && { values: values.map((v) => v + 1) });
  const [{ input }] = await faultsOf(checkSolver(plugin));
  expect(input.model.states.length).toBeLessThanOrEqual(2);
  const [got, want] = await Promise.all(
    [plugin, undefined].map((solver) => solve(fromJson(input.model), input.problem, { solver })),
  );
  expect(Math.abs(got.values[0] - want.values[0])).toBeCloseTo(1, 3);
});
