import { defineModel, fromJson, fromSparse } from "@mdpkit/core";
import { csvRow, writeModel } from "@mdpkit/formats";
import { arbitraryModel, loadCases } from "@mdpkit/testing";
import fc from "fast-check";
import { expect, test } from "vitest";
import { choicesOf, formats, read } from "./helpers.js";

async function roundTrip(document, name) {
  const { files, warnings } = writeModel(document, name, formats);
  const { [name]: text, ...siblings } = Object.fromEntries(files.map((file) => [file.name, [...file.text].join("")]));
  return { ...(await read(text, name, {}, siblings)), text, warnings };
}

const AWKWARD = [
  "__proto__",
  "constructor",
  "007",
  "1e3",
  "=SUM(A1)",
  "'=x",
  "'",
  "-3",
  "+",
  "@a",
  "a,b",
  "a;b",
  'say "hi"',
  '"',
  "two\nlines",
  "a\r\nb",
  "\x1b[31m",
  "\x9b",
  " pad ",
  "",
  "#",
  "state",
  "1/2",
  "\ud800",
  "\ufeffx",
];
const name = fc.oneof(
  fc.constantFrom(...AWKWARD),
  fc.string({ unit: "binary", maxLength: 3 }),
  fc.string({ unit: fc.constantFrom(..."'\"=,1. \n"), maxLength: 4 }),
);
const names = fc.uniqueArray(name, { minLength: 8, maxLength: 8 });

const awkwardModel = fc
  .tuple(
    fc.oneof(arbitraryModel({ maxStates: 5 }), arbitraryModel({ maxStates: 5, probabilities: "fraction" })),
    names,
    names,
    fc.double({ min: -1e9, max: 1e9, noNaN: true }),
  )
  .map(([json, states, actions, cost]) => {
    const state = (old) => states[old.slice(1)];
    return fromJson({
      objective: json.objective,
      states: [...json.states.map(state), states[7]],
      labels: { goal: [state("s0")] },
      choices: json.choices.map((choice, i) => ({
        ...choice,
        state: state(choice.state),
        action: actions[choice.action.slice(1)],
        costs: { lost: cost * i + 0 },
        next: Object.fromEntries(Object.entries(choice.next).map(([next, p]) => [state(next), p])),
      })),
    });
  });

function figuresOf(model) {
  const numbered = choicesOf({ ...model, stateName: String }).map(([state, action, ...rest]) => [
    state,
    action === null,
    ...rest,
  ]);
  return { numbered, lost: model.costs.get("lost") ?? [] };
}

test.each(["m.json", "m.csv", "m.tra", "m.drn"])("%s gives back the model that was written", async (file) => {
  await fc.assert(
    fc.asyncProperty(awkwardModel, async (model) => {
      const back = await roundTrip({ model }, file);
      expect(figuresOf(back.model)).toEqual(figuresOf(model));
      expect(back.text).not.toMatch(/[^\P{Cc}\n\t]/u);
      if (file !== "m.csv") expect(back.model.labels.get("goal")).toEqual(Uint32Array.of(0));
      if (/json|csv/.test(file)) {
        expect([
          choicesOf(back.model),
          back.model.objective,
          back.model.warnings.filter((warning) => !warning.includes("differ only")),
        ]).toEqual([choicesOf(model), model.objective, []]);
      } else {
        expect(back.warnings.some((warning) => warning.includes("objective"))).toBe(model.objective === "min");
      }
    }),
    { seed: 6, numRuns: 80 },
  );
});

test("every case survives JSON, with its problem, epochs and timing", async () => {
  for (const { model: json, problem } of loadCases()) {
    const model = fromJson(json);
    const back = await roundTrip({ model, problem }, "m.json");
    expect(back.problem).toEqual(problem);
    for (const epoch of [1, ...(model.epochs?.listed.slice(-2) ?? [])])
      expect(choicesOf(back.model, epoch)).toEqual(choicesOf(model, epoch));
    for (const field of ["timing", "costs", "terminalRewards"]) expect(back.model[field]).toEqual(model[field]);
  }
});

test("rates survive CSV, and what a format cannot hold is refused", async () => {
  const choice = { state: "a", action: "x", reward: 2, rewardRate: 3, costs: { wear: 1 }, costRates: { wear: 4 } };
  const model = fromJson({
    time: "continuous",
    objective: "min",
    states: ["a", "b"],
    choices: [
      { ...choice, rates: { b: 0.5, a: 7 } },
      { ...choice, action: "y", rates: {} },
    ],
  });
  const back = (await roundTrip({ model }, "m.csv")).model;
  expect([choicesOf(back), back.timing, back.costs, back.objective]).toEqual([
    choicesOf(model),
    model.timing,
    model.costs,
    "min",
  ]);
  expect(() => writeModel({ model }, "m.drn", formats)).toThrow(/cannot hold a model in continuous time/);
  const plain = { states: ["a"], choices: [{ state: "a", action: "x", next: { a: 1 } }] };
  expect(() => writeModel({ model: fromJson({ ...plain, terminal: { a: 1 } }) }, "m.csv", formats)).toThrow(
    /terminal rewards/,
  );
  const clash = fromJson({ ...plain, choices: [{ ...plain.choices[0], costs: { state: 1 } }] });
  expect(() => writeModel({ model: clash }, "m.csv", formats)).toThrow(/cost named "state"/);
});

test("rows that repeat a target are merged, and generated epochs are written out", async () => {
  const model = fromSparse({
    stateOffsets: [0, 1],
    choiceOffsets: [0, 2],
    targets: [0, 0],
    probabilities: [0.5, 0.5],
    rewards: [1],
  });
  expect(choicesOf((await roundTrip({ model }, "m.json")).model)).toEqual([["0", "0", 1, { 0: 1 }]]);
  const earning = (reward) =>
    defineModel({ states: ["s"], actions: () => ["a"], outcomes: () => [{ probability: 1, next: "s", reward }] });
  const varying = { ...earning(1), epochs: { at: earning } };
  expect(choicesOf((await roundTrip({ model: varying, problem: { horizon: 3 } }, "m.json")).model, 3)[0][2]).toBe(3);
});

test("a spreadsheet is given no formula, and no name that it would make a number", () => {
  expect(csvRow(["=SUM(A1)", "-x", "007", "1e3", "1/2", "12", "-3", -0.5, "a,b", "\x1b", null])).toBe(
    `'=SUM(A1),'-x,'007,'1e3,'1/2,12,-3,-0.5,"a,b","'""\\u001b""",\n`,
  );
});

test("quoted line breaks survive the edges of chunks", async () => {
  const states = Array.from({ length: 3000 }, (_, i) => `state\n\n\n\n\n\n${i}`);
  const model = fromJson({ states, choices: states.map((state) => ({ state, action: "a", next: { [state]: 1 } })) });
  expect(choicesOf((await roundTrip({ model }, "m.csv")).model)).toEqual(choicesOf(model));
});
