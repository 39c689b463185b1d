import { test } from "node:test";
import { checkSolver } from "@mdpkit/plugin-kit";
import { policyIteration } from "@mdpkit/solver-policy-iteration";
import plugin from "../dist/index.js";

const orderMinusOne = {
  title: "a choice between two rewards",
  model: {
    states: ["s"],
    choices: [
      { state: "s", action: "less", reward: 1, next: { s: 1 } },
      { state: "s", action: "more", reward: 2, next: { s: 1 } },
    ],
  },
  problem: { criterion: "n-discount", order: -1 },
  expect: { gain: { s: 2 }, actions: { s: ["more"] } },
};

test("the reduction conforms", () =>
  checkSolver(plugin(), { plugins: [policyIteration()], knownAnswers: [orderMinusOne] }));
