import { expect, test } from "vitest";
import { createRegistry, withObjective } from "../src/index.js";
import { bestRewards, myopic, oneStep, refusal, twoState } from "./support.js";

const ranked = (name, rank, fields) => myopic({ name, suitability: () => rank, ...fields });
const solveWith = (plugins, fields, options) =>
  createRegistry(plugins).solve(twoState, { ...oneStep, ...fields }, options);
const reduction = (reduce) => ({ ...myopic(), kind: "reduction", name: "dropping", features: ["goal"], reduce });

test("picks the best suited solver that takes the task, and of equals the first", async () => {
  const plugins = [
    ranked("low", 1),
    [ranked("first", 2), ranked("second", 2)],
    ranked("unwilling", 3, { declines: () => "it is closed" }),
    ranked("unable", 4, { criteria: ["total"] }),
  ];
  expect((await solveWith(plugins)).solver).toBe("first");
  expect((await solveWith(plugins, {}, null)).solver).toBe("first");
});

test("takes a solver by name, a variant by name, or one that is not registered", async () => {
  const plugins = [ranked("best", 2), ranked("other", 1, { variants: [ranked("other:fast", 9)] })];
  const used = async (solver) => (await solveWith(plugins, {}, { solver })).solver;
  expect(await Promise.all([undefined, "other", "other:fast", myopic()].map(used))).toEqual([
    "best",
    "other",
    "other:fast",
    "myopic",
  ]);
  await expect(used("worst")).rejects.toThrow(refusal("invalid-problem", /"worst"\. Use one of best, other\./));
  await expect(used("other:slow")).rejects.toThrow(/Use one of other, other:fast/);
  await expect(used(myopic)).rejects.toThrow(refusal("invalid-problem", /The solver is a factory\. Call it/));
  await expect(used({})).rejects.toThrow(refusal("invalid-problem", /The solver needs a name/));
});

test("when nothing fits, gives each plugin's reason and the package to install", async () => {
  const plugins = [myopic(), ranked("totals", 1, { criteria: ["total"] })];
  await expect(solveWith(plugins, { policy: { s1: "a11" } })).rejects.toThrow(
    refusal("unsupported", /Install @mdpkit\/solver-evaluation.*\n.*myopic: .* given policy\n.*totals: .* discounted/),
  );
  await expect(solveWith([])).rejects.toThrow(/Install @mdpkit\/solver-policy-iteration/);
  await expect(solveWith(plugins, {}, { solver: "totals" })).rejects.toThrow(
    refusal("unsupported", /totals declines: .* Use myopic, or name no solver/),
  );
});

test("a reduction's solves keep the options, and its answer comes back in the user's signs", async () => {
  const dropping = reduction(async ({ model }, { solve }) => (await solve(model, oneStep)) && solve(model, oneStep));
  const { solve } = createRegistry([ranked("best", 2), myopic(), dropping]);
  const solution = await solve(withObjective(twoState, "min"), { ...oneStep, until: "end" }, { solver: "myopic" });
  expect([solution.solver, solution.iterations, ...solution.values]).toEqual(["myopic", 2, 5, -1]);
});

test("a signal that is already aborted stops even a reduction that solves nothing", async () => {
  const plugins = [reduction(async ({ model }) => bestRewards(model))];
  await expect(solveWith(plugins, {}, { signal: AbortSignal.abort() })).rejects.toThrow(refusal("aborted", /cancel/));
});

test("a reduction that hands the same problem back is stopped", async () => {
  const plugins = [reduction(({ model, problem }, { solve }) => solve(model, problem))];
  await expect(solveWith(plugins)).rejects.toThrow(/keep handing this problem back/);
});

test("runs a model plugin on checked parameters", async () => {
  const { runModel, buildModel } = createRegistry([
    myopic(),
    {
      kind: "model",
      name: "scaled",
      parameters: { scaleBy: { type: "number", default: 1, help: "A factor" } },
      run: async ({ scaleBy }, { solve }) => ({ objective: scaleBy * (await solve(twoState, oneStep)).value("s1") }),
    },
  ]);
  expect(await runModel("scaled", { "scale-by": "1/2" })).toEqual({ objective: 5 });
  await expect(runModel("shifted")).rejects.toThrow(refusal("invalid-problem", /Use one of scaled/));
  await expect(buildModel("scaled")).rejects.toThrow(refusal("unsupported", /without a table of states/));
});

test.each([
  [[myopic], /Plugin 1 is a factory/],
  [[myopic(), null], /Plugin 2 needs a name and a kind/],
  [[myopic({ solve: undefined })], /"myopic"\) needs a function `solve`/],
  [[myopic({ criteria: undefined })], /needs a list `criteria`/],
  [[myopic(), myopic()], /Plugin 2 is a second solver named "myopic"/],
])("refuses malformed plugins (%#)", (plugins, message) => {
  expect(() => createRegistry(plugins)).toThrow(refusal("invalid-problem", message));
});
