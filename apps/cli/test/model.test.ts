import { readFileSync } from "node:fs";
import { standardRegistry } from "@mdpkit/standard";
import { expect, test } from "vitest";
import { example, folderWith, mdpkit, near, resultOf } from "./helpers.js";

const BACKLOG = "inventory --backlog --holding-cost 1 --criterion average";

test.each([
  [`${BACKLOG} --demand poisson:10 --shortage-cost 9 --fixed-cost 64`, 35.021555, { reorderPoint: 6, orderUpTo: 40 }],
  [`${BACKLOG} --demand poisson:6 --shortage-cost 4 --fixed-cost 5`, 8.034112, { reorderPoint: 4, orderUpTo: 10 }],
  [
    "bernoulli-bandit --arms 1:1,1:2,2:1 --discount 0.9",
    undefined,
    { indices: [0.702889, 0.500129, 0.800056].map((index) => near(index, 6)) },
  ],
  ["bernoulli-bandit --arms 1:1 --discount 0.99", undefined, { indices: [near(0.86986, 6)] }],
  [
    "admission --arrival-rate 3 --service-rate 4 --reward 2 --holding-cost 1 --criterion average",
    3.933419,
    { limit: 4 },
  ],
  ["secretary --candidates 1000", 0.368196, { passOver: 368 }],
  [
    "option --type put --spot 36 --strike 40 --rate 0.06 --volatility 0.2 --years 1 --steps 1000",
    4.486837,
    { boundary: expect.any(Array) },
  ],
])("mdpkit model %s", async (line, objective, details) => {
  const result = await resultOf(`model ${line}`);
  expect(result).toMatchObject({ converged: true, details, ...(objective && { objective: near(objective, 6) }) });
});

test.each(
  standardRegistry()
    .list("model")
    .map((plugin) => [plugin.name, plugin]),
)("%s is listed, has help, and runs with no flags", async (name, { parameters }) => {
  expect((await mdpkit("model")).stdout).toContain(`  ${name} `);
  const help = (await mdpkit(`model ${name} --help`)).stdout.replace(/\s+/g, " ");
  for (const { help: text, unit = "" } of Object.values(parameters)) {
    expect(help).toContain(`${text.replace(/\.$/, "")}${unit && ` (${unit}`}`);
  }
  const at = folderWith();
  const { status, stdout } = await mdpkit([["model", name, "--out", at("r.json")]]);
  expect([status, stdout.split("\n")[0]]).toEqual([0, JSON.parse(readFileSync(at("r.json"), "utf8")).summary]);
  expect(stdout).not.toMatch(/undefined|NaN|\[object/);
});

test("flags override --params, which may hold the problem too", async () => {
  const saved = { demand: "poisson:6", backlog: true, "Shortage cost": 4, fixedCost: 1, discount: 0.9 };
  const args = ["model inventory --params", [folderWith({ "p.json": saved })("p.json")], "--fixed-cost 5"];
  expect((await resultOf(args)).criterion).toBe("discounted");
  expect((await resultOf([...args, "--criterion average"])).objective).toBeCloseTo(8.034112, 6);
  const lost = await resultOf("model inventory --demand poisson:6 --shortage-cost 4 --fixed-cost 5 --discount 0.9");
  for (const flag of ["--no-backlog", "--backlog no"]) expect(await resultOf([...args, flag])).toEqual(lost);
});

test("past sales are a demand, and a file of parameters finds them beside itself", async () => {
  const at = folderWith({ "sales.csv": "week;units sold\n1;0\n2;1\n3;1\n4;2\n", "p.json": { demand: "sales.csv" } });
  const shop =
    "model inventory --capacity 3 --price 8 --fixed-cost 4 --unit-cost 2 --holding-at after-delivery --horizon 3";
  for (const flags of [
    ["--demand", at("sales.csv")],
    ["--params", at("p.json")],
  ]) {
    expect((await resultOf([shop, flags])).objective).toBeCloseTo(67 / 16, 6);
    expect((await mdpkit([shop, flags, ["--out", at("sales.csv")]])).stderr).toMatch(/is an input/);
  }
  expect((await resultOf(["model inventory --params", [example("shop-parameters.json")]])).converged).toBe(true);
});

test("an exported model solves to the same figure", async () => {
  const file = folderWith()("queue.json");
  await mdpkit(["model admission --export", [file]]);
  expect((await resultOf([["solve", file]])).objective).toBeCloseTo(3.933419, 6);
  expect((await mdpkit([["model", "admission", "--export", file, "--out", file]])).stderr).toMatch(/Two outputs/);
});

test("an answer with no states is written as named figures", async () => {
  const file = folderWith()("indices.csv");
  await mdpkit(["model bernoulli-bandit --arms 1:1,2:1 --out", [file]]);
  expect(readFileSync(file, "utf8")).toMatch(/^name,value\n[\s\S]*indices\.1,0\.70288\d+\nindices\.2,0\.80005/);
});

test("a present policy is compared though it covers other stocks than the optimum", async () => {
  // Ordering up to 10 in every period costs 64 and the newsvendor's cost at 10, less 64 when nothing was sold.
  const rows = Array.from({ length: 51 }, (_, i) => `${10 - i},${i}`);
  const file = folderWith({ "now.csv": `state,action\n${rows.join("\n")}` })("now.csv");
  let [chance, cost] = [Math.exp(-10), 64 * (1 - Math.exp(-10))];
  for (let demand = 0; demand < 80; chance *= 10 / ++demand) cost += chance * Math.max(10 - demand, 9 * (demand - 10));
  const { comparison } = await resultOf([`model ${BACKLOG} --compare`, [file]]);
  expect(comparison).toMatchObject({ loss: near(cost - 35.021555), presentObjective: near(cost) });
  expect(comparison.changes).toContainEqual({ state: "0", action: "10", optimalAction: "40" });
});
