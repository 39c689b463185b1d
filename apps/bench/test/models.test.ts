import { fromSparse } from "@mdpkit/core";
import { describe, expect, it } from "vitest";
import { fourModels, garnet, generate, grid, inventory, machines, tandem } from "../src/models/catalogue.js";
import { fingerprint } from "../src/verify/fingerprint.js";

describe.each([...fourModels, machines])("$name", (full) => {
  const recipe = { ...full, size: full.quickSize };

  it("is a valid model, and the same each time", () => {
    expect(fromSparse(generate(recipe)).warnings).toEqual([]);
    expect(generate(recipe)).toEqual(generate(recipe));
  });

  it("is the same model when reversed", () => {
    const [rows, reversed] = [generate(recipe), generate({ ...recipe, reversed: true })];
    const step = fingerprint(reversed, (state) => rows.stateOffsets.length - 2 - state);
    expect(reversed).not.toEqual(rows);
    for (const [state, value] of fingerprint(rows).entries()) expect(step[state]).toBeCloseTo(value, 10);
  });
});

it.each([
  [garnet, 20, 200],
  [grid, 400, 4 * 399 + 1],
  [inventory, 21, (21 * 22) / 2],
  [tandem, 400, 1600],
  [{ ...machines, size: 3 }, 243, 6 * 243],
])("has the states and choices that its size calls for: %#", (recipe, states, choices) => {
  const { stateOffsets, rewards } = generate({ ...recipe, size: Math.min(recipe.size, 20) });
  expect([stateOffsets.length - 1, rewards.length]).toEqual([states, choices]);
});

it.each([garnet, grid, machines])("draws another $name from another seed", (recipe) => {
  const rewardsOf = (seed) => generate({ ...recipe, size: 3, seed }).rewards;
  expect(rewardsOf(1)).not.toEqual(rewardsOf(2));
});
