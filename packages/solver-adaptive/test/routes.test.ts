// Models large enough to send the default down each of its routes, checked against plain value iteration.
import { createRegistry, defineModel } from "@mdpkit/core";
import { expect, test } from "vitest";
import { adaptive } from "../src/index.js";

const { solve } = createRegistry([adaptive()]);
const noise = (seed) => Math.abs(Math.sin(seed * 12.9898) * 43758.5453) % 1;
const range = (length) => Array.from({ length }, (_, i) => i);

/** A slippery walk over uneven ground, to a corner that ends it. */
function field(side, states = range(side * side)) {
  const clamp = (x) => Math.max(0, Math.min(side - 1, x));
  const [across, down] = [(way) => [1, 0, -1, 0][way % 4], (way) => [0, 1, 0, -1][way % 4]];
  const step = (cell, way) => clamp((cell % side) + across(way)) + side * clamp(Math.floor(cell / side) + down(way));
  return defineModel({
    states,
    actions: (cell) => (cell === 0 ? [] : range(4)),
    outcomes: (cell, way) =>
      [0, 1, 3].map((slip) => ({
        next: step(cell, way + slip),
        probability: slip ? 0.1 : 0.8,
        reward: -1 - noise(cell),
      })),
  });
}

const scattered = defineModel({
  states: range(500),
  actions: () => range(3),
  outcomes: (state, action) =>
    range(4).map((k) => ({
      next: Math.floor(500 * noise(1 + 12 * state + 4 * action + k)),
      probability: 0.25,
      reward: noise(state + action / 3),
    })),
});

/** In place, until nothing moves by 1e-12. */
function plainValues({ stateCount, stateOffsets, choiceOffsets, targets, probabilities, rewards }, discount) {
  const values = new Float64Array(stateCount);
  for (let change = 1; change > 1e-12; ) {
    change = 0;
    for (let state = 0; state < stateCount; state++) {
      let best = -Infinity;
      for (let c = stateOffsets[state]; c < stateOffsets[state + 1]; c++) {
        let mean = 0;
        for (let t = choiceOffsets[c]; t < choiceOffsets[c + 1]; t++) mean += probabilities[t] * values[targets[t]];
        best = Math.max(best, rewards[c] + discount * mean);
      }
      change = Math.max(change, Math.abs(best - values[state]));
      values[state] = best;
    }
  }
  return values;
}

test.each([
  ["steps alone", scattered, 0.99, { systems: false, gaussSeidelSweeps: false }],
  ["a pass outwards", field(40), 0.999, { systems: false, gaussSeidelSweeps: true }],
  ["a pass outwards, renumbered", field(40, range(1600).reverse()), 0.999, { systems: false, gaussSeidelSweeps: true }],
  ["linear solves", field(70), 0.97, { systems: true }],
])("the bound holds after %s", async (_, model, discount, route) => {
  const solution = await solve(model, { criterion: "discounted", discount });
  const want = plainValues(model, discount);
  const error = Math.max(...want.map((value, state) => Math.abs(value - solution.values[state])));
  expect(solution.converged).toBe(true);
  expect(error).toBeLessThanOrEqual(solution.errorBound + 1e-12 / (1 - discount));
  for (const [count, isUsed] of Object.entries(route)) expect(solution.statistics[count] > 0).toBe(isUsed);
});
