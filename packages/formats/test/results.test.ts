import { createRegistry, fromJson } from "@mdpkit/core";
import { csvRow, jsonText, readPolicy, resultCsv, resultDot, resultJson, textSource } from "@mdpkit/formats";
import { expect, test } from "vitest";

const model = fromJson({
  states: ["__proto__", "policy", "007"],
  choices: [
    { state: "__proto__", action: "=a", next: { policy: 1 } },
    { state: "__proto__", action: 'b,"', next: { "007": 1 } },
    { state: "policy", action: "c", next: { policy: 1 } },
  ],
});
const values = Float64Array.of(1.5, -Infinity, 0);
const pure = { choices: Uint32Array.of(1, 2, 3) };
const mixed = { ...pure, weights: Float64Array.of(0.25, 0.75, 1, 1) };

/** A solution with given figures: these tests are about writing, not solving. */
function solutionOf(problem, answer) {
  function* solve() {
    yield;
    return { errorBound: 0, ...answer };
  }
  return createRegistry([
    { kind: "solver", name: "given", criteria: [problem.criterion], suitability: () => 1, solve },
  ]).solve(model, problem);
}

const both = (solution, options) => [
  jsonText(resultJson(solution, options)),
  [...resultCsv(solution, options)].join(""),
];

test("a result names its states, and writes infinities as text", async () => {
  const solution = await solutionOf(
    { criterion: "total" },
    { rule: pure, values, exact: { values: ["3/2", "-Infinity", "0"] } },
  );
  const json = JSON.parse(both(solution)[0]);
  expect(Object.entries(json.values)).toEqual([
    ["__proto__", 1.5],
    ["policy", "-Infinity"],
    ["007", 0],
  ]);
  expect(json).toMatchObject({
    criterion: "total",
    solver: "given",
    converged: true,
    errorBound: 0,
    exact: { values: { "007": "0" } },
  });
  for (const text of [...both(solution), jsonText(solution.policy)])
    expect(await readPolicy(textSource(text))).toEqual(solution.policy);
  expect(resultDot(solution)).toContain('s0 -> c1 [label="b,\\"\\nreward 0", arrowhead=none, penwidth=2]');
});

test("a rule that randomises has a row for each action taken", async () => {
  const solution = await solutionOf(
    { criterion: "average" },
    { rule: mixed, gain: values, bias: values, frequencies: mixed.weights },
  );
  const [json, csv] = both(solution, { frequencies: true });
  expect(csv.split("\n").slice(0, 3)).toEqual([
    "state,action,probability,gain,bias,frequency",
    "__proto__,'=a,0.25,1.5,1.5,0.25",
    '__proto__,"b,""",0.75,1.5,1.5,0.75',
  ]);
  expect(JSON.parse(json).frequencies.policy).toEqual({ c: 1 });
  for (const text of [json, csv]) expect(await readPolicy(textSource(text))).toEqual(solution.policy);
});

test("all epochs are read back", async () => {
  const epochs = (epoch) => ({ rule: epoch === 1 ? pure : mixed, values });
  const solution = await solutionOf({ criterion: "finite-horizon", horizon: 2 }, { rule: pure, values, epochs });
  for (const text of both(solution, { allEpochs: true })) {
    expect(await readPolicy(textSource(text))).toEqual([solution.policyAt(1), solution.policyAt(2)]);
  }
});

test("a policy may come from a spreadsheet, but not with a state twice", async () => {
  expect(await readPolicy(textSource("Today\r\nAction;State;Prob\r\na;s;0,5\r\nb;s;50%\r\nc;t;\r\n"))).toEqual({
    s: { a: 0.5, b: 0.5 },
    t: "c",
  });
  expect(await readPolicy(textSource('{"policy": {"a": 0.5, "b": 0.5}}'))).toEqual({ policy: { a: 0.5, b: 0.5 } });
  await expect(readPolicy(textSource("state,action\ns,a\ns,b\n"))).rejects.toMatchObject({ line: 3 });
});

test("an accent stored apart from its letter is the same name, unless mdpkit wrote it so", async () => {
  const [joined, apart] = ["us\u00e9", "use\u0301"];
  expect(await readPolicy(textSource(`state,action\n${apart},${apart}\n`))).toEqual({ [joined]: joined });
  const written = [
    ["state", "action"],
    [joined, "a"],
    [apart, "b"],
  ]
    .map(csvRow)
    .join("");
  expect(await readPolicy(textSource(written))).toEqual({ [joined]: "a", [apart]: "b" });
});

test("a policy's shares may be percentages, under its usual headers", async () => {
  const table = "State,Best action,Probability (%)\ns,a,99\ns,b,1\nt,c,100\nu,a,0.5\nu,b,50%\n";
  expect(await readPolicy(textSource(table))).toEqual({ s: { a: 0.99, b: 0.01 }, t: "c", u: { a: 0.5, b: 0.5 } });
});
