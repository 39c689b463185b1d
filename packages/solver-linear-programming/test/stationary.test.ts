import { expect, test } from "vitest";
import { modelOf, solve } from "./support.js";

const average = (rows, initial, constraints) => solve(modelOf(rows), { criterion: "average", initial, constraints });
const half = [{ cost: "home", max: 0.5 }];

const derman = [
  ["s1", "stay", "s1", 1, { home: 1 }],
  ["s1", "leave", "s2", 0],
  ["s2", "stay", "s2", 0],
];

test("example 8.9.1: no stationary policy stays with probability one half", async () => {
  await expect(average(derman, { s1: 1 }, half)).rejects.toMatchObject({
    code: "unsupported",
    message: expect.stringContaining("is 0.5, but no stationary policy attains it"),
  });
});

test("the same model is solved from a start that makes the draw", async () => {
  expect((await average(derman, { s1: 0.5, s2: 0.5 }, half)).policy).toEqual({ s1: "stay", s2: "stay" });
  const solution = await average([["s0", "in", "s1", 0], ["s0", "out", "s2", 0], ...derman], { s0: 1 }, half);
  expect(solution.policy).toEqual({ s0: { in: 0.5, out: 0.5 }, s1: "stay", s2: "stay" });
  expect(solution).toMatchObject({ objective: 0.5, converged: true });
});

const twoRooms = (reward, home) => [
  ["a", "stay", "a", 1, { home: 1 }],
  ["a", "move", "b", reward, { home }],
  ["b", "stay", "b", 0],
  ["b", "move", "a", 0],
];

test("two classes are joined where moving between them is free", async () => {
  const solution = await average(twoRooms(1, 1), { a: 1 }, [{ cost: "home", max: 0.75 }]);
  expect(solution.objective).toBeCloseTo(0.75, 12);
  expect(solution.converged).toBe(true);
});

test("an optimum that stationary policies only approach is refused", async () => {
  await expect(average(twoRooms(-1, 0), { a: 1 }, half)).rejects.toThrow("no stationary policy attains it");
  expect((await average(twoRooms(-1, 0), { a: 0.5, b: 0.5 }, half)).objective).toBe(0.5);
});

test("a state that could be stayed in is passed through, where an equally good one lies beyond", async () => {
  const rows = [...derman, ["s1", "on", "s3", 0], ["s3", "stay", "s3", 1, { home: 1 }]];
  const solution = await average(rows, { s1: 1 }, half);
  expect(solution.objective).toBeCloseTo(0.5, 12);
  expect(Object.keys(solution.policy.s1)).toEqual(expect.arrayContaining(["leave", "on"]));
});

test("a start outside the one class that is used is steered into it", async () => {
  const rows = [
    ["far", "stay", "far", 0],
    ["far", "go", "near", -5],
    ["near", "work", "near", 2, { home: 1 }],
    ["near", "rest", "near", 1],
    ["near", "go", "far", -5],
  ];
  const solution = await average(rows, { far: 1 }, half);
  expect(solution.policy).toEqual({ far: "go", near: { work: 0.5, rest: 0.5 } });
});
