import { complete } from "@mdpkit/core";
import { distance, exact, rowsFrom, toNumber } from "@mdpkit/testing";
import { describe, expect, test } from "vitest";
import { advantages, sweepOrder, UNIT_ROUNDOFF } from "../src/index.js";
import { expectClose, meanOf, plainSweep, randomRows, usingKernel } from "./support.js";

describe.each([
  ["one state", randomRows(1, 5)],
  ["rows of their own", randomRows(301, 1)],
  ["shared rows", randomRows(900, 2, { distinct: 40 })],
])("with %s", (_, rows) => {
  test.each([0, 0.9, 1])("a sweep at a discount of %d matches a plain loop", (discount) => {
    usingKernel(rows, (kernel, values, next, rule) => {
      const change = kernel.sweep(values, discount, next, rule);
      const want = plainSweep(rows, values, discount);
      expectClose(next, want.next);
      expect([...rule]).toEqual([...want.rule]);
      const steps = next.map((value, state) => value - values[state]);
      const [minValue, maxValue] = [Math.min(...values), Math.max(...values)];
      expect(change).toEqual({ min: Math.min(...steps), max: Math.max(...steps), minValue, maxValue });
    });
  });

  test("the choices' values match a plain loop", () => {
    usingKernel(rows, (kernel, values) => {
      const [want, q] = [rows.rewards.map((r, c) => r + 0.9 * meanOf(rows, c, values)), kernel.choiceVector()];
      kernel.choiceValues(values, 0.9, q);
      expectClose(q, want);
      expect(q.map((_, choice) => kernel.choiceValue(choice, values, 0.9))).toEqual(q);
    });
  });

  test("Gauss-Seidel matches a plain loop", () => {
    usingKernel(rows, (kernel, values, _next, rule) => {
      const want = values.slice();
      plainSweep(rows, want, 0.9, want);
      kernel.relax(values, 0.9, values, rule);
      expectClose(values, want);
    });
  });

  test("a choice with a reward of -Infinity is never taken", () => {
    usingKernel(rows, (kernel, values, next, rule) => {
      kernel.rewards.fill(-Infinity);
      const last = rows.stateOffsets.slice(1).map((end) => end - 1);
      for (const choice of last) kernel.rewards[choice] = 0;
      kernel.sweep(values, 0.9, next, rule);
      expect([...rule]).toEqual([...last]);
    });
  });

  test("leaving out uncontested states changes no sweep", () => {
    usingKernel(rows, (kernel, values, next, rule) => {
      const [margins, chain] = [kernel.vector(), kernel.chain()];
      for (let round = 0, drift = 0; round < 20; round++) {
        chain.load(rule).step(values, 0.9, next);
        const { min, max } = kernel.sweepContested(values, 0.9, next, rule, margins, drift);
        expectClose(next, plainSweep(rows, values, 0.9).next);
        drift = 0.9 * (max - min);
        values.set(next);
      }
    });
  });

  test("a chain follows its rule as it changes, and a rule that randomises", () => {
    usingKernel(rows, (kernel, values, next, rule) => {
      const chain = kernel.chain();
      const stepOf = (choice) => rows.rewards[choice] + 0.9 * meanOf(rows, choice, values);
      const last = rows.stateOffsets.slice(1).map((end) => end - 1);
      for (const choices of [rule, last, rule]) {
        chain.load(choices).step(values, 0.9, next);
        expectClose(next, Array.from(choices, stepOf));
      }
      const weights = new Float64Array(rows.rewards.length);
      for (const choice of rule) weights[choice] += 0.25;
      for (const choice of last) weights[choice] += 0.75;
      chain.load({ choices: last, weights }).step(values, 0.9, next);
      const mixed = Array.from(rule, (choice, state) => 0.25 * stepOf(choice) + 0.75 * stepOf(last[state]));
      expectClose(next, mixed);
    });
  });
});

test("rows that repeat are read once", () => {
  const rows = randomRows(900, 2, { distinct: 40 });
  const entries = usingKernel(rows, (kernel) => kernel.sweepCost - 2 * kernel.choiceCount);
  expect(entries).toBeLessThanOrEqual(40 * 11);
});

test("the kernel refuses an array that is not its own", () => {
  usingKernel(randomRows(3, 1), (kernel, _values, next, rule) => {
    expect(() => kernel.sweep(new Float64Array(3), 0.5, next, rule)).toThrow(/its own vector/);
  });
});

test("one pass outwards solves a corridor, however its states are numbered", () => {
  const [size, discount] = [500, 0.999];
  const place = (position) => (position * 137 + 11) % size;
  const positions = new Map(Array.from({ length: size }, (_, position) => [place(position), position]));
  const move = (to) => [-1, [[place(Math.min(to, size - 1)), 1]]];
  const rows = rowsFrom(size, (state) => {
    const position = positions.get(state);
    return position === 0 ? [[0, [[state, 1]]]] : [move(position + 1), move(position - 1)];
  });
  usingKernel(rows, (kernel, values, next, rule) => {
    kernel.sweep(values, 0, next, rule);
    values.fill(-1 / (1 - discount));
    complete(kernel.relaxOutwards(sweepOrder(rows, next), values, discount, rule, { tolerance: 1e-12, depth: 8 }));
    const want = values.map((_, state) => -(1 - discount ** positions.get(state)) / (1 - discount));
    expectClose(values, want, 1e-9);
  });
});

describe("against exact arithmetic, with rows that miss 1 and values near 1e9", () => {
  const rows = randomRows(40, 3);
  rows.probabilities = rows.probabilities.map((probability, t) => probability * (1 + (t % 3) * 1e-10));
  const given = Float64Array.from({ length: 40 }, (_, state) => 1e9 + Math.sin(state));
  const exactValue = (choice) => {
    let [sum, total] = [exact(0), exact(0)];
    for (let t = rows.choiceOffsets[choice]; t < rows.choiceOffsets[choice + 1]; t++) {
      sum = sum.add(exact(rows.probabilities[t]).mul(exact(given[rows.targets[t]])));
      total = total.add(exact(rows.probabilities[t]));
    }
    return sum.div(total).mul(exact(0.99)).add(exact(rows.rewards[choice]));
  };

  test("a sweep is within its rounding error", () => {
    usingKernel(rows, (kernel, values, next, rule) => {
      values.set(given);
      const error = kernel.roundingError(kernel.sweep(values, 0.99, next, rule));
      expect(error).toBeLessThan(1e-5);
      for (const [state, choice] of rule.entries()) {
        expect(toNumber(distance(next[state], exactValue(choice)))).toBeLessThanOrEqual(error);
      }
    });
  });

  test("advantages are within theirs", () => {
    const { advantages: got, error } = advantages(rows, given, 0.99);
    expect(error).toBeLessThan(1e-18);
    for (const [choice, advantage] of got.entries()) {
      const state = rows.stateOffsets.findIndex((offset) => offset > choice) - 1;
      const miss = toNumber(distance(advantage, exactValue(choice).sub(exact(given[state]))));
      expect(miss).toBeLessThanOrEqual(2 * UNIT_ROUNDOFF * Math.abs(advantage) + error);
    }
  });
});
