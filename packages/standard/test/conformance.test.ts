import { checkFormat, checkModel, checkSolver } from "@mdpkit/plugin-kit";
import { standardRegistry } from "mdpkit";
import { expect, test } from "vitest";

const { list, plugins } = standardRegistry();

test.each([...list("solver"), ...list("reduction")])("the $kind $name conforms", async (plugin) => {
  const { passed } = await checkSolver(plugin, { plugins, randomModels: 6 });
  expect(passed).toBeGreaterThan(5);
});

test.each(list("model"))("the model $name conforms", async (plugin) => {
  const { passed } = await checkModel(plugin, { plugins });
  expect(passed).toBeGreaterThan(5);
});

// Each is one state that pays 1 and moves to another, which pays 2 for ever.
const model = {
  states: ["0", "1"],
  choices: [
    { state: "0", action: "0", reward: 1, next: { 1: 1 } },
    { state: "1", action: "0", reward: 2, next: { 1: 1 } },
  ],
};
const samples = {
  cassandra: {
    "model.mdp":
      "discount: 0.9\nvalues: reward\nstates: 2\nactions: 1\nT: 0 : * : 1 1\nR: 0 : 0 : * 1\nR: 0 : 1 : * 2\n",
  },
  gymnasium: { "model.json": '{"0": {"0": [[1, 1, 1, false]]}, "1": {"0": [[1, 1, 2, false]]}}' },
  mdptoolbox: { "model.json": '{"P": [[[0, 1], [0, 1]]], "R": [[1], [2]]}' },
  quantecon: { "model.json": '{"R": [[1], [2]], "Q": [[[0, 1]], [[0, 1]]]}' },
  mdpsolver: {
    "transitions.csv": "from_state,action,to_state,probability\n0,0,1,1\n1,0,1,1\n",
    "rewards.csv": "state,action,reward\n0,0,1\n1,0,2\n",
  },
};

test.each(list("format"))("the format $name conforms", async (plugin) => {
  const files = Object.entries(samples[plugin.name] ?? {}).map(([name, content]) => ({ name, content }));
  const { passed } = await checkFormat(plugin, { samples: plugin.write ? [] : [{ files, model }], randomModels: 10 });
  expect(passed).toBeGreaterThan(1);
});
