import { expect, test } from "vitest";
import { checkParameters, poseProblem } from "../src/index.js";
import { refusal } from "./support.js";

const declared = {
  holdingCost: { type: "number", above: 0, default: 1 },
  capacity: { type: "integer", min: 1, max: 500 },
  demand: { type: "numbers", min: 0 },
  backlog: { type: "boolean", default: false },
  unit: { type: "choice", choices: ["day", "week"] },
  arms: { type: "json" },
};

test("fills in defaults, and reads text as flags and tables give it", () => {
  expect(checkParameters(declared)).toEqual({ holdingCost: 1, backlog: false });
  const text = { "holding-cost": "1/4", capacity: "5", demand: "1, 2;3", backlog: "Yes", unit: "Week", arms: "[1]" };
  expect(checkParameters(declared, text)).toEqual({
    holdingCost: 0.25,
    capacity: 5,
    demand: [1, 2, 3],
    backlog: true,
    unit: "week",
    arms: [1],
  });
});

test.each([
  [{ holdingCost: 0 }, /holding-cost is 0\. It must be a number, above 0/],
  [{ holdingCost: Infinity }, /holding-cost is Infinity/],
  [{ capacity: 2.5 }, /a whole number from 1 to 500/],
  [{ demand: [1, -1] }, /demand is "1,-1"/],
  [{ backlog: "maybe" }, /true or false/],
  [{ unit: "year" }, /one of day, week/],
  [{ arms: "{" }, /must be JSON/],
  [{ price: 1 }, /no parameter "price"\. The parameters are holding-cost, capacity/],
])("refuses %o", (given, message) => {
  expect(() => checkParameters(declared, given)).toThrow(refusal("invalid-model", message));
});

test("a model is posed only the problems that it can report on", () => {
  const pose = (given) =>
    poseProblem({ name: "shop", criteria: ["average", "discounted"] }, { criterion: "average" }, given);
  expect(pose({ discount: 0.9 })).toEqual({ criterion: "discounted", discount: 0.9 });
  expect(() => pose({ horizon: 3 })).toThrow(refusal("invalid-problem", /average, discounted only/));
});
