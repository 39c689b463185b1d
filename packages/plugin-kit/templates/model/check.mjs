import { test } from "node:test";
import { checkModel } from "@mdpkit/plugin-kit";
import { policyIteration } from "@mdpkit/solver-policy-iteration";
import plugin from "../dist/index.js";

// A machine that never breaks earns 10 / (1 − 0.95).
const examples = [{ parameters: { failureChance: 0 }, objective: 200 }];

test("the model conforms", () => checkModel(plugin(), { plugins: [policyIteration()], examples }));
