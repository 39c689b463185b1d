import { fromJson } from "@mdpkit/core";
import { expectCase, loadCases } from "@mdpkit/testing";
import { expect, test } from "vitest";
import { caseOf, solve } from "./support.js";

const close = (figures) => figures.map((figure) => expect.closeTo(figure, 10));

test("example 6.9.1", async () => {
  const { model, problem } = caseOf("6.9.4-lp-constrained");
  const solution = await solve(model, { ...problem, constraints: [] });
  expect(solution.objective).toBeCloseTo(-100 / 7, 10);
  expect([...solution.frequencies]).toEqual(close([20 / 21, 0, 400 / 21]));
});

test("example 6.9.1 with its constraint", async () => {
  const { model, problem } = caseOf("6.9.4-lp-constrained");
  const { objective, policy, frequencies, constraints } = await solve(model, problem);
  expect(Object.values(policy.s1)).toEqual(close([20 / 39, 19 / 39]));
  expect([...frequencies]).toEqual(close([20 / 59, 19 / 59, 1141 / 59]));
  // The price is the slope between the two deterministic policies: (−100/7 + 29/2) / (460/21 − 41/2).
  expect([objective, constraints[0].level, constraints[0].shadowPrice]).toEqual(close([-851 / 59, 21, 9 / 59]));
});

test("example 8.9.5", async () => {
  const { model, problem } = caseOf("8.9.5-constrained");
  const { objective, frequencies, constraints } = await solve(model, problem);
  expect([objective, constraints[0].level, constraints[0].shadowPrice]).toEqual(close([2.6, 0.4, 4]));
  expect([...frequencies]).toEqual(close([0.6, 0.2, 0.2, 0]));
});

test("example 9.3.1", async () => {
  const { model } = caseOf("9.1.1-multichain");
  const solution = await solve(model, { criterion: "average", initial: { s1: "1/3", s2: "1/3", s3: "1/3" } });
  expect([solution.objective, ...solution.gain]).toEqual(close([7 / 3, 3, 2, 2]));
  expect([...solution.frequencies]).toEqual(close([1 / 3, 0, 0, 0, 2 / 3]));
  expect(solution.policy).toEqual({ s1: "a11", s2: "a22", s3: "a31" });
});

const isTaken = ({ model, problem }) =>
  (model.time ?? "discrete") === "discrete" &&
  !problem.policy &&
  ["discounted", "average", "total"].includes(problem.criterion);

test.each(loadCases(isTaken).map((entry) => [entry.name, entry]))("case %s", async (_, entry) => {
  const model = fromJson(entry.model);
  const solution = await solve(model, entry.problem).catch((error) => ({ error }));
  if (solution.error?.code === "unsupported") return void expect(solution.error.message).toContain("positive bounded");
  if (solution.error && !entry.expect.error) throw solution.error;
  if (solution.error) return expectCase(solution, entry);
  const byName = (figures) => figures && Object.fromEntries(entry.model.states.map((name, s) => [name, figures[s]]));
  const { values, gain, bias, objective, policy } = solution;
  expectCase({ values: byName(values), gain: byName(gain), bias: byName(bias), objective, policy }, entry);
  expect(solution).toMatchObject({ converged: true, warnings: model.warnings });
});
