import { readFileSync } from "node:fs";
import { loadPlugins } from "@mdpkit/standard/node";
import { expect, test } from "vitest";
import { folderWith, mdpkit, near, resultOf, TWO_STATES } from "./helpers.js";

test.each(["solve", "model", "simulate", "inspect", "convert", "plugins"])(
  "%s has help with examples",
  async (name) => {
    expect((await mdpkit([])).stdout).toContain(`\n  ${name} `);
    expect(await mdpkit(`${name} --help`)).toMatchObject({
      status: 0,
      stdout: expect.stringContaining(`  mdpkit ${name}`),
    });
  },
);

test("a simulation repeats from its seed, and its interval holds the policy's value", async () => {
  const at = folderWith({ "p.json": { s1: "a12" } });
  const best = await resultOf("simulate - --discount 0.95 --seed 3", TWO_STATES);
  expect(best.objective).toBeCloseTo(-60 / 7, 5);
  expect(Math.abs(best.mean + 60 / 7)).toBeLessThan(4 * best.standardError);
  expect(await resultOf("simulate - --discount 0.95 --seed 3", TWO_STATES)).toEqual(best);
  const args = ["simulate - --horizon 3 --runs 5", ["--policy", at("p.json"), "--out", at("run.csv")]];
  expect((await mdpkit(args, TWO_STATES)).stdout).toMatch(/Over 5 runs.* is 8 /);
  expect(readFileSync(at("run.csv"), "utf8")).toBe(
    "epoch,time,state,action,reward\n1,0,s1,a12,10\n2,1,s2,a21,-1\n3,2,s2,a21,-1\n",
  );
});

test("an application model is simulated, and keeps a flag that both have", async () => {
  const { mean, standardError, objective } = await resultOf("simulate option --steps 4 --runs 4000");
  expect(objective).toBeCloseTo((await resultOf("model option --steps 4")).objective, 6);
  expect(Math.abs(mean - objective)).toBeLessThan(4 * standardError);
});

test("inspect gives the size, the structure and advice", async () => {
  expect(await resultOf("inspect -", TWO_STATES)).toMatchObject({
    size: { states: 2, choices: 3, transitions: 4 },
    structure: { communication: "weakly-communicating", chains: "unichain" },
  });
  expect((await mdpkit("inspect -", TWO_STATES)).stdout).toMatch(/2 states, 3 choices[\s\S]*average +yes/);
});

test.each(["m.json", "m.csv", "m.tra", "m.drn"])("a model converted to %s has the same values", async (name) => {
  const file = folderWith()(name);
  expect((await resultOf([["convert", "-", file]], TWO_STATES)).files[0]).toBe(file);
  expect(Object.values((await resultOf([["solve", file], "--discount 0.95"])).values)).toEqual([
    near(-60 / 7),
    near(-20),
  ]);
  expect((await mdpkit([["convert", file, "--out", file]])).stderr).toMatch(/is an input/);
});

test("convert saves the problem where it can, and warns where it cannot", async () => {
  const at = folderWith();
  await mdpkit([["convert", "-", at("m.txt")], "--to json --discount 1/2"], TWO_STATES);
  expect((await resultOf([["solve", at("m.txt")]])).values.s1).toBeCloseTo(9, 5);
  expect((await mdpkit([["convert", at("m.txt"), at("m.csv")]])).stderr).toMatch(/Warning: .*problem/);
});

const DOUBLER = `{
  kind: "model", name: "doubler", description: "Doubles.",
  parameters: { someAmount: { type: "number", help: "What to double", default: 1 } },
  run: ({ someAmount }) => {
    if (someAmount < 0) throw new RangeError("a slip");
    return { summary: "Twice.", details: {}, objective: 2 * someAmount, errorBound: 0, converged: true };
  },
}`;

test.each([DOUBLER, `[${DOUBLER}]`, `() => (${DOUBLER})`, `async () => [() => (${DOUBLER})]`])(
  "a plugin brings its own flags, however it is exported: %#",
  async (exported) => {
    const plugin = ["--plugin", folderWith({ "p.mjs": `export default ${exported};` })("p.mjs")];
    expect((await resultOf(["model doubler --some-amount 4", plugin])).objective).toBe(8);
    expect((await resultOf([plugin, "plugins"])).plugins).toContainEqual(expect.objectContaining({ name: "doubler" }));
    const { status, stdout } = await mdpkit(["model doubler --some-amount -1 --json", plugin]);
    expect([status, JSON.parse(stdout).error]).toEqual([1, { code: "internal", message: "a slip" }]);
  },
);

test("a plugin's package is found from the user's folder, by name or by path", async () => {
  const at = folderWith({
    "node_modules/doubler/package.json": { name: "doubler", exports: { import: "./main.mjs" } },
    "node_modules/doubler/main.mjs": `export default ${DOUBLER};`,
    "empty.mjs": "export const x = 1;",
    "odd.mjs": "export default { name: 'odd' };",
  });
  for (const specifier of ["doubler", "./node_modules/doubler"]) {
    expect(await loadPlugins([specifier], at())).toMatchObject([{ name: "doubler" }]);
  }
  await expect(loadPlugins(["absent"], at())).rejects.toThrow(/"absent".*no package of that name/);
  await expect(loadPlugins(["empty.mjs"], at())).rejects.toThrow(/no default export/);
  await expect(loadPlugins(["odd.mjs"], at())).rejects.toThrow(/needs a name and a kind/);
});

test("plugins lists what each solver takes", async () => {
  expect((await mdpkit("plugins")).stdout).toMatch(
    /value-iteration .*\n +criteria: discounted.*\n +variants: .*gauss-seidel/,
  );
});
