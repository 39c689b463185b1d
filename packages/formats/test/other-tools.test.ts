import { readModel, textSource } from "@mdpkit/formats";
import { expect, test } from "vitest";
import { choicesOf, formats, read } from "./helpers.js";
import { POMDP, SPECIMENS, TOOLBOX, TWO_STATES } from "./specimens.js";

test.each(Object.entries(SPECIMENS))("reads %s", async (name, { text, siblings }) => {
  expect(choicesOf((await read(text, name, {}, siblings)).model)).toEqual(TWO_STATES);
  const windows = `\ufeff${text.replaceAll("\n", "\r\n")}`;
  expect(choicesOf((await read(windows, siblings ? name : "no extension", {}, siblings)).model)).toEqual(TWO_STATES);
});

test("reward structures become named costs, and labels are kept", async () => {
  const { model, problem } = await read(SPECIMENS["m.drn"].text);
  expect([...model.costs]).toEqual([
    ["pay", Float64Array.of(5, 10, -1)],
    ["steps", Float64Array.of(1, 1, 1)],
  ]);
  expect([...model.labels]).toEqual([
    ["init", Uint32Array.of(0)],
    ["two words", Uint32Array.of(0)],
  ]);
  expect(problem).toEqual({ initial: { 0: 1 } });
});

test("PRISM's states without choices stay put, and labels that repeat are told apart", async () => {
  const { model } = await read("3 2 2\n0 0 1 1 go\n0 1 2 1 go\n", "m.tra", {}, { "m.srew": "3 1\n2 7\n" });
  expect(choicesOf(model)).toEqual([
    ["0", "go", 0, { 1: 1 }],
    ["0", "go#1", 0, { 2: 1 }],
    ["1", null, 0, { 1: 1 }],
    ["2", "0", 7, { 2: 1 }],
  ]);
});

test("another model's reward files are left alone", async () => {
  const siblings = { "m.srew": "1 1\n0 1\n", "m2.tra": "", "m2.srew": "1 1\n0 2\n", "m3.srew": "1 1\n0 3\n" };
  expect([...(await read("1 1\n0 0 1\n", "m.tra", {}, siblings)).model.costs]).toEqual([["3", Float64Array.of(3)]]);
  const { model } = await read("# Goes with: .srew\n1 1\n0 0 1\n", "m.tra", {}, siblings);
  expect([model.costs.size, model.warnings]).toEqual([0, [expect.stringContaining("m3.srew")]]);
});

test("a continuous-time chain earns its jumps' rewards at their rates", async () => {
  const { model } = await read(
    "# Transitions (CTMC)\n2 1\n0 1 4\n",
    "m.tra",
    {},
    { "m.srew": "2 1\n0 1\n", "m.trew": "2 1\n0 1 3\n" },
  );
  expect([model.time, model.timing.rates[0], model.timing.rewardRates[0]]).toEqual(["continuous", 4, 13]);
});

test("a POMDP gives its fully observed model", async () => {
  const { model, problem } = await read(POMDP);
  expect(choicesOf(model)).toEqual([
    ["low", "L", 1, { low: 0.5, high: 0.5 }],
    ["low", "R", 7, { high: 1 }],
    ["high", "L", 2, { high: 1 }],
    ["high", "R", 1, { high: 1 }],
  ]);
  expect([model.objective, problem]).toEqual(["min", { discount: 0.9, initial: { high: "1/1" } }]);
  expect(model.warnings).toEqual([expect.stringContaining("fully observed")]);
});

test("Cassandra's MDP takes a matrix of rewards", async () => {
  const { model } = await read("states: 2 actions: 1 T: 0 0.25 0.75 1 0 R: 0 4 8 5 9");
  expect([...model.rewards]).toEqual([7, 5]);
});

test("Gymnasium's endings lead to an added state", async () => {
  const { model } = await read('{"0": {"0": [[0.5, 0, -1, false], [0.5, 0, 3, true]]}}');
  expect(choicesOf(model)).toEqual([
    ["0", "0", 1, { 0: 0.5, end: 0.5 }],
    ["end", null, 0, { end: 1 }],
  ]);
});

test("MDPtoolbox's layouts give one model", async () => {
  const expected = choicesOf((await read(TOOLBOX)).model);
  expect(expected[5]).toEqual(["1", "2", 6, { 0: 0.25, 1: 0.75 }]);
  const { P, R } = JSON.parse(TOOLBOX);
  const matlab = [0, 1].map((s) => [0, 1].map((t) => P.map((matrix) => matrix[s][t])));
  const byAction = P.map((_, a) => R.map((row) => row[a]));
  for (const arrays of [
    { P: matlab, R },
    { P, R: byAction },
    { P, R: byAction.map((row) => row.map((r) => [r, r])) },
  ]) {
    expect(choicesOf((await read(JSON.stringify(arrays))).model)).toEqual(expected);
  }
  const square = await read(
    JSON.stringify({
      P: P.slice(0, 2),
      R: [
        [1, 2],
        [3, 4],
      ],
    }),
  );
  expect(square.model.warnings).toEqual([expect.stringContaining("R[s][a]")]);
});

test.each([
  ["1000000000000 1 1\n0 0 0 1\n", "too-large", 1, /states/],
  ["mdp\n0 0 99999999999 1\n", "too-large", 2, /states/],
  ["@type: MDP\n@nr_states\n1000000000000\n@model\n", "too-large", 3, /states/],
  ["states: 1000000\nactions: 1\nT: * : * : * 0.000001\n", "too-large", 3, /wildcards/],
  ["states: 1000000\nactions: 1\nT: * uniform\n", "too-large", 3, /wildcards/],
  ["1 1 1\n0 0 0 [0.4,1]\n", "unsupported", 2, /interval/],
  ["2 1 2\n0 0 0 1-p\n0 0 1 p\n", "unsupported", 2, /parametric/],
  ["1 1 1 1\n0 0 0 1 0\n", "unsupported", 1, /POMDP/],
  ["@type: MDP\n@parameters\np q\n", "unsupported", 3, /parametric/],
  ["@type: Markov Automaton\n", "unsupported", 1, /Markov automaton/],
  ["2 2 3\n0 0 0 1\n1 0 0 1\n", "invalid-file", 3, /cut short/],
  ["2 2 2\n1 0 0 1\n0 0 0 1\n", "invalid-file", 3, /Sort/],
  ["2 2 2\n0 0 0 0.5\n1 0 0 1\n", "invalid-model", 2, /sum to 0.5/],
  ["states: a b\nactions: 1\nT: 0 : c : a 1\n", "invalid-file", 3, /"c" is not among the states/],
  ["states: a b\nactions: 1\nT: 0\n1 0\n0\n", "invalid-file", 3, /needs 4 numbers/],
  ['{"R": [[-Infinity]], "Q": [[[1]]]}', "invalid-model", 1, /no feasible action/],
  [
    '{"states": ["s"],\n"choices": [\n{"state": "s", "action": "a", "next": {"s": 1},\n"rewrad": 1}]}',
    "invalid-model",
    4,
    /"rewrad"/,
  ],
  [
    '{"states": ["s"], "choices": [\n{"state": "s", "action": "a",\n"next": {"s": 0.5, "s": 1}}]}',
    "invalid-file",
    3,
    /twice/,
  ],
  ['{"states": ["s"], "choices": [\n{"state": "s", "action": "a", "next": {"t": 1}}]}', "invalid-model", 2, /"t"/],
  [`{"states": ${"[".repeat(100000)}`, "invalid-file", 1, /nested/],
])("refuses case %#", async (text, code, line, message) => {
  await expect(read(text)).rejects.toMatchObject({ code, line, message: expect.stringMatching(message) });
});

test("a named format overrides the content, and a file past the limit is not read", async () => {
  await expect(read(SPECIMENS["m.csv"].text, "m.csv", { format: "drn" })).rejects.toThrow(/DRN/);
  await expect(read("", "m.csv", { format: "xml" })).rejects.toThrow(/Use one of json, csv/);
  const huge = { ...textSource("{}"), size: 1e12 };
  await expect(readModel(huge, formats)).rejects.toMatchObject({ code: "too-large" });
  await expect(read(SPECIMENS["m.csv"].text, "m.csv", { signal: AbortSignal.abort() })).rejects.toMatchObject({
    code: "aborted",
  });
});

test.each([
  {
    tranMatWithZeros: [
      [
        [0.5, 0.5],
        [0, 1],
      ],
      [[0, 1]],
    ],
  },
  {
    tranMatElementwise: [
      [1, 0, 1, 1],
      [0, 0, 0, 0.5],
      [0, 1, 1, 1],
      [0, 0, 1, 0.5],
    ],
  },
  { tranMatProbs: [[[0.5, 0.5], [1]], [[1]]], tranMatColumns: [[[1, 0], [1]], [[1]]] },
])("reads MDPSolver's lists: %j", async (transitions) => {
  const text = JSON.stringify({ discount: 0.95, n_states: 2, rewards: [[5, 10], [-1]], ...transitions });
  for (const format of [undefined, "mdpsolver"]) {
    const { model, problem } = await read(text, "m.json", { format });
    expect(problem).toEqual({ discount: 0.95 });
    expect(choicesOf(model)).toEqual([
      ["0", "0", 5, { 0: 0.5, 1: 0.5 }],
      ["0", "1", 10, { 1: 1 }],
      ["1", "0", -1, { 1: 1 }],
    ]);
  }
  await expect(read(text.replace("[-1]", "[-1, 3]"), "m.json")).rejects.toMatchObject({ file: "m.json" });
});
