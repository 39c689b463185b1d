// The files in `stored` are as a release wrote them. Never rewrite them: a new format version gets a folder of its own.
import { expect, test } from "vitest";
import { folderWith, inRepository, mdpkit, near, resultOf } from "./helpers.js";

const stored = (name) => [inRepository(`apps/cli/test/stored/version-1/${name}`)];

test.each([
  ["model.json", [], "007"],
  ["model.csv", "--discount 0.5", "007"],
  ["model.tra", "--discount 0.5 --objective min", "0"],
  ["model.drn", "--discount 0.5 --objective min", "0"],
])("version 1 of %s is still read", async (name, flags, state) => {
  const args = ["solve", stored(name), ...[flags].flat()];
  // Waiting is best, and v = 1 + (v / 3 + 2 × 2/3) / 2. Its risk is r = 1 + r / 6.
  expect((await resultOf([...args, "--exact"])).exact.values[state]).toBe("2");
  expect((await resultOf([...args, "--reward risk --objective max"])).values[state]).toEqual(near(6 / 5));
});

test.each(
  ["csv", "json"].flatMap((ending) => [
    [`best.${ending}`, "--discount 0.5", 2],
    [`epochs.${ending}`, "--horizon 2", 8 / 3],
    [`mixed.${ending}`, "--discount 0.5", 3],
  ]),
)("version 1 of the result %s is still a policy", async (name, flags, value) => {
  const { values } = await resultOf(["solve", stored("model.csv"), flags, "--policy", stored(name)]);
  expect(values["007"]).toEqual(near(value));
});

test("a result carries its version, and warns when its first epoch stands in for the rest", async () => {
  const saved = [folderWith()("first.json")];
  const solve = ["solve", stored("model.csv"), "--horizon 2"];
  expect((await resultOf([...solve, "--out", saved])).version).toBe(1);
  expect((await mdpkit([...solve, "--policy", saved])).stderr).toMatch(/one rule.*all 2 epochs.*--all-epochs/);
  expect((await mdpkit([...solve, "--policy", stored("epochs.json")])).stderr).toBe("");
});

test("a simulation and a model's answer carry a version too", async () => {
  expect((await resultOf(["simulate", stored("model.json"), "--runs 2"])).version).toBe(1);
  expect((await resultOf("model secretary")).version).toBe(1);
});
