import { createRegistry } from "@mdpkit/core";
import { checkModel } from "@mdpkit/plugin-kit";
import { policyIteration } from "@mdpkit/solver-policy-iteration";
import { expect, test } from "vitest";
import sound from "../templates/model/index.js";
import { failedChecks } from "./faults.js";

const options = { plugins: [policyIteration()], examples: [{ parameters: { failureChance: 0 }, objective: 200 }] };

const altered = (change) => ({
  ...sound(),
  async run(given, context) {
    const report = await sound().run(given, context);
    return { ...report, ...change(report, given) };
  },
});
const withParameter = (name, parameter) => ({ ...sound(), parameters: { ...sound().parameters, [name]: parameter } });
const withContext = (changes) => ({
  ...sound(),
  run: (given, context) => sound().run(given, { ...context, ...changes }),
});
let runs = 0;

test("a sound model passes", async () => {
  expect((await checkModel(sound(), options)).passed).toBeGreaterThan(10);
});

test.each([
  [
    "declaration",
    "a default out of range",
    withParameter("age", { type: "integer", min: 1, default: 0, help: "Age." }),
  ],
  ["declaration", "a parameter that hides a flag", withParameter("discount", { type: "number", help: "Rebate." })],
  ["declaration", "no help", withParameter("age", { type: "integer", help: "" })],
  [
    "report",
    "a missing figure in the summary",
    altered(({ details }) => ({ summary: `Wait ${details.weeks} weeks.` })),
  ],
  ["report", "details that JSON would lose", altered(() => ({ details: { limits: [new Map()] } }))],
  ["report", "NaN at an edge", altered((_, { income }) => ({ details: { share: income / income } }))],
  [
    "report",
    "a point off the chart",
    altered(() => ({ charts: () => [{ title: "T", xLabel: "x", yLabel: "y", points: [{ x: 0, y: Infinity }] }] })),
  ],
  ["bound", "no bound", altered(() => ({ errorBound: undefined, objective: 200 }))],
  [
    "values",
    "a wrong objective",
    { ...altered(({ objective }) => ({ objective: objective + 0.01 })), build: undefined },
  ],
  [
    "values",
    "a Model that is not the one solved",
    { ...sound(), build: (given, context) => sound().build({ ...given, income: 11 }, context) },
  ],
  [
    "refusals",
    "a crash at an edge",
    altered((_, { repairCost }) => ({ details: { cost: (repairCost || null).toFixed() } })),
  ],
  ["refusals", "another criterion than the one asked for", withContext({ problem: {} })],
  ["cancellation", "a solve of its own", withContext({ solve: createRegistry([policyIteration()]).solve })],
  ["side-effects", "a memory of earlier runs", altered(() => ({ details: { runs: runs++ } }))],
])("%s: %s", async (check, _, plugin) => {
  expect(await failedChecks(checkModel(plugin, options))).toEqual([check]);
});
