import { fromJson, fromSparse } from "@mdpkit/core";
import { arbitraryModel, loadCase, tabulate } from "@mdpkit/testing";
import fc from "fast-check";
import { expect, test } from "vitest";
import {
  almostSureAttractor,
  attractor,
  chainClasses,
  chainStructureOf,
  classPeriods,
  communicationOf,
  endComponents,
  inspectModel,
} from "../src/index.js";

const states = (model) => Array.from({ length: model.stateCount }, (_, s) => s);
const choicesOf = (m, s) =>
  Array.from({ length: m.stateOffsets[s + 1] - m.stateOffsets[s] }, (_, a) => m.stateOffsets[s] + a);
const nextOf = (model, c) => [...model.targets.subarray(model.choiceOffsets[c], model.choiceOffsets[c + 1])];
const rulesOf = (model) =>
  states(model).reduce((rules, s) => rules.flatMap((rule) => choicesOf(model, s).map((c) => [...rule, c])), [[]]);

function reach(start, next) {
  const seen = new Set([start]);
  for (const state of seen) for (const target of next(state)) seen.add(target);
  return [...seen].sort();
}

function closedClasses(model, rule) {
  const reaches = states(model).map((s) => reach(s, (t) => nextOf(model, rule[t])));
  return reaches.filter((set, s) => set[0] === s && set.every((t) => reaches[t].includes(s)));
}

const forModels = (check) =>
  fc.assert(
    fc.property(arbitraryModel({ maxStates: 6, maxActions: 3 }), fc.nat(), (json, bits) => {
      check(fromJson(json), (i) => (bits >> (i % 30)) & 1);
    }),
    { seed: 8, numRuns: 300 },
  );

test("end components are the overlapping closed classes of all rules, joined", () => {
  forModels((model, bit) => {
    const keep = (c) => Boolean(bit(c) || bit(c + 7));
    const classes = rulesOf(model).flatMap((rule) =>
      closedClasses(model, rule).map((set) => set.map((s) => [s, rule[s]])),
    );
    const kept = classes.filter((set) => set.every(([, c]) => keep(c)));
    const { componentOf, inside } = endComponents(model, keep);
    const recurrent = new Set(kept.flat().map(([, c]) => c));
    expect([...inside]).toEqual([...inside].map((_, c) => Number(recurrent.has(c))));
    for (const s of states(model)) {
      const mates = (t) => kept.filter((set) => set.some(([u]) => u === t)).flatMap((set) => set.map(([u]) => u));
      if (mates(s).length === 0) expect(componentOf[s]).toBe(-1);
      else expect(states(model).filter((t) => componentOf[t] === componentOf[s])).toEqual(reach(s, mates));
    }
  });
});

test("attractors hold the states that some rule takes to the goal, and their own rule does", () => {
  forModels((model, bit) => {
    const goal = states(model).map((s) => bit(s) & bit(s + 9));
    const seen = (rule, s) => reach(s, (t) => (goal[t] || rule[t] < 0 ? [] : nextOf(model, rule[t])));
    const may = (rule, s) => seen(rule, s).some((t) => goal[t]);
    const must = (rule, s) => seen(rule, s).every((t) => may(rule, t));
    for (const [find, holds] of [
      [attractor, may],
      [almostSureAttractor, must],
    ]) {
      const { reached, choices } = find(model, goal);
      expect([...reached]).toEqual(states(model).map((s) => Number(rulesOf(model).some((rule) => holds(rule, s)))));
      expect([...reached]).toEqual(states(model).map((s) => Number(holds(choices, s))));
    }
  });
});

test("a small model is unichain just when every rule has one closed class", () => {
  forModels((model) => {
    const unichain = rulesOf(model).every((rule) => closedClasses(model, rule).length === 1);
    expect(chainStructureOf(model)).toBe(unichain ? "unichain" : "multichain");
  });
});

test("classes and periods of a chain with a cycle, a trap and two transient states", () => {
  const rows = [
    [[1, 1]],
    [
      [0, 1],
      [2, 0],
    ],
    [[2, 1]],
    [
      [0, 0.25],
      [2, 0.25],
      [3, 0.5],
    ],
    [[3, 1]],
  ];
  const classes = chainClasses(tabulate(5, (s) => [[0, rows[s]]]));
  const byState = (figures) => [...classes.componentOf].map((c) => figures[c]);
  expect(byState(classes.closed)).toEqual([1, 1, 1, 0, 0]);
  expect(byState(classPeriods(classes))).toEqual([2, 2, 1, 1, 0]);
});

test("a long walk that may rest anywhere, alone or in pairs, and leaks at one end", () => {
  const n = 200_000;
  const walk = (s, step) => [
    0,
    [
      [Math.max(s % step, s - step), 0.5],
      [Math.min(n, s + step), 0.5],
    ],
  ];
  for (const step of [1, 2]) {
    const model = tabulate(n + 1, (s) => (s === n ? [[0, [[n, 1]]]] : [[0, [[s ^ (step - 1), 1]]], walk(s, step)]));
    expect(endComponents(model).count).toBe(n / step + 1);
    const goal = Uint8Array.from({ length: n + 1 }, (_, s) => Number(s === 0));
    expect(almostSureAttractor(model, goal).order.length).toBe(step);
  }
});

test("a cycle of a million states has that period", () => {
  const n = 1_000_000;
  const offsets = new Uint32Array(n + 1).map((_, i) => i);
  const ones = new Float64Array(n).fill(1);
  const targets = offsets.slice(1).map((next) => next % n);
  const model = fromSparse({
    stateOffsets: offsets,
    choiceOffsets: offsets,
    targets,
    probabilities: ones,
    rewards: ones,
  });
  expect(inspectModel(model).structure).toMatchObject({
    communication: "communicating",
    chains: "unichain",
    periods: [n],
  });
});

test("large models are classified where a cheap argument exists", () => {
  const ageing = (s) => [
    0,
    [
      [0, 0.1],
      [Math.min(s + 1, 99), 0.9],
    ],
  ];
  expect(chainStructureOf(tabulate(100, (s) => [ageing(s), [0, [[0, 1]]]]))).toBe("unichain");
  expect(chainStructureOf(tabulate(100, (s) => [ageing(s), [0, [[s, 1]]]]))).toBe("multichain");
  const entry = tabulate(100, (s) => [[0, [[Math.min(s + 1, 99), 1]]]]);
  expect(communicationOf(entry)).toBe("weakly-communicating");
});

test("inspection says when a total is finite", () => {
  const total = (loop, exit) => {
    const model = tabulate(2, (s) =>
      s
        ? [[exit, [[1, 1]]]]
        : [
            [loop, [[0, 1]]],
            [5, [[1, 1]]],
          ],
    );
    return inspectModel(model).criteria.find(({ criterion }) => criterion === "total");
  };
  expect([total(0, 0).fit, total(-1, 0).fit]).toEqual(["yes", "yes"]);
  expect(total(1, 0).reason).toMatch(/gain can be repeated/);
  expect(total(0, -1).reason).toMatch(/From 1 of the 2 states/);
  expect(total(1, -1).reason).toMatch(/undefined/);
});

test("inspection is plain data", () => {
  const inspection = inspectModel(fromJson(loadCase("9.2.1-tempting-exit").model));
  expect(JSON.parse(JSON.stringify(inspection))).toEqual(inspection);
  expect(inspection.structure).toMatchObject({ communication: "neither", chains: "multichain" });
});
