import { readdirSync, readFileSync } from "node:fs";
import { expectCase, loadCases } from "@mdpkit/testing";
import { expect, test } from "vitest";
import { example, folderWith, mdpkit, near, resultOf, TWO_STATES } from "./helpers.js";

test.each(loadCases().map((entry) => [entry.name, entry]))("the case %s", async (_, { name, ...document }) => {
  const result = JSON.parse((await mdpkit("solve - --json", JSON.stringify(document))).stdout);
  expect(result.error?.code).toBe(document.expect.error);
  if (result.error) return;
  expect(result.converged).toBe(true);
  expectCase(result, { name, ...document });
});

test("the report names the criterion, the solver and the bound, and lines the policy up", async () => {
  const { status, stdout, stderr } = await mdpkit("solve - --discount 0.95 --solver policy-iteration", TWO_STATES);
  expect([status, stderr]).toEqual([0, ""]);
  expect(stdout).toMatch(/discounted, discount 0.95.*\n.*policy-iteration.*error bound: \d/);
  expect(stdout).toContain("  state  action      value\n  s1     a11      -8.57143\n  s2     a21     -20.00000\n");
});

test("a gain that is the same from every state is said in words", async () => {
  const { stdout } = await mdpkit("solve - --criterion average", TWO_STATES);
  expect(stdout).toContain("From every state, the long-run reward a step is -1.");
  const split = await mdpkit("solve - --criterion average", `${TWO_STATES}s3,stay,s3,1,4\n`);
  expect(split.stdout).not.toContain("From every state");
});

test("the example shop is shown whole, and a large model is cut to a screen", async () => {
  const shop = await mdpkit(["solve", [example("inventory.csv")], "--discount 0.95"]);
  expect(shop.stdout.match(/^ {2}\d+ +(order|wait)/gm)).toHaveLength(21);
  const rows = Array.from({ length: 500 }, (_, i) => `${i},go,${(i + 1) % 500},1,${i}`);
  const { stdout } = await mdpkit("solve - --discount 0.5", `state,action,next,probability,reward\n${rows.join("\n")}`);
  expect(stdout.split("\n").length).toBeLessThanOrEqual(24);
  expect(stdout).toMatch(/485 more states.*--out/);
});

test.each([
  ["", { criterion: "discounted", values: { s1: near(-60 / 7) } }],
  ["--discount 1/2", { values: { s1: near(9), s2: near(-2) }, policy: { s1: "a12" } }],
  ["--horizon 2", { criterion: "finite-horizon", values: { s1: near(5 + (0.95 * (10 - 1)) / 2) } }],
  ["--criterion average", { gain: { s1: near(-1), s2: near(-1) }, bias: { s2: near(0) } }],
  ["--order 0", { criterion: "n-discount", bias: { s1: near(12) } }],
  ["--objective min", { values: { s1: near(-9) }, policy: { s1: "a12" } }],
  ["--initial s2", { objective: near(-20) }],
  ["--initial s1=1/4 --initial s2=0.75", { objective: near(-15 / 7 - 15) }],
  ["--exact --discount 1/3", { exact: { values: { s1: "19/2", s2: "-3/2" } } }],
  ["--criterion total", { values: { s1: "-Infinity" } }],
])("flags override the file's problem: %s", async (flags, expected) => {
  expect(await resultOf([["solve", example("two-states.json")], ...(flags ? [flags] : [])])).toMatchObject(expected);
});

test("a module is a model, and the book's shop is worth 67/16", async () => {
  const args = [["solve", example("shop.mjs")], "--exact --all-epochs"];
  const { exact, epochs } = await resultOf(args);
  expect([exact.values[0], epochs.map(({ policy }) => policy[0])]).toEqual(["67/16", ["3", "2", "0"]]);
  expect((await mdpkit(args)).stdout).toMatch(/1 +0 +3 +4.1875 +67\/16/);
});

test("a constraint gives a rule that randomises, with a row for each action", async () => {
  const table = "state,action,next,probability,reward,fuel\ns,fast,s,1,10,4\ns,slow,s,1,2,0\n";
  const out = folderWith()("plan.csv");
  const args = ["solve - --criterion average --initial s --constraint fuel<=1 --out", [out]];
  expect(await resultOf(args, table)).toMatchObject({
    objective: near(4),
    policy: { s: { fast: near(0.25), slow: near(0.75) } },
    constraints: [{ cost: "fuel", level: near(1), shadowPrice: near(2) }],
  });
  expect(readFileSync(out, "utf8")).toMatch(/^state,action,probability,gain,bias\ns,fast,0.2[45].*\ns,slow,0.7[45]/);
  expect((await mdpkit(args, table)).stdout).toMatch(/fuel +at most 1 +1 +2\n[\s\S]*fast \(25%\).*\n +slow \(75%\)/);
  const impossible = await mdpkit("solve - --criterion average --initial s --constraint fuel>=5 --json", table);
  expect([impossible.status, JSON.parse(impossible.stdout).error.code]).toEqual([1, "infeasible"]);
});

test("goals take one label or several, and a named reward", async () => {
  const choices = [{ state: "play", action: "bet", costs: { time: 1 }, next: { won: 0.1, lost: 0.3, play: 0.6 } }];
  const game = JSON.stringify({ states: ["play", "won", "lost"], labels: { won: ["won"], lost: ["lost"] }, choices });
  expect((await resultOf("solve - --reach won", game)).values.play).toBeCloseTo(0.25, 5);
  expect((await resultOf("solve - --until won|lost --reward time", game)).values.play).toBeCloseTo(2.5, 5);
  expect((await mdpkit("solve - --until won|drawn", game)).stderr).toMatch(/no label named "drawn"/);
});

test("a log of steps gives probabilities by frequency, with a warning", async () => {
  const log = "state,action,next,reward\na,go,a,4\na,go,a,4\na,go,a,4\na,go,b,0\nb,go,b,0\n";
  const { stdout, stderr } = await mdpkit("solve - --observations --format csv --criterion total --json", log);
  expect(JSON.parse(stdout).values.a).toBeCloseTo(12, 5);
  expect(stderr).toMatch(/^Warning: /);
});

test.each(["result.csv", "result.JSON"])("--policy reads back %s, over every epoch", async (name) => {
  const out = folderWith()(name);
  const shop = ["solve", example("shop.mjs")];
  await mdpkit([shop, "--all-epochs --out", [out]]);
  expect(await resultOf([shop, "--policy", [out]])).toMatchObject({
    solver: "evaluation",
    values: { 0: near(67 / 16) },
  });
});

test("--compare says what a policy loses, and what to change", async () => {
  const args = ["solve - --discount 0.95 --compare", [folderWith({ "now.json": { s1: "a12" } })("now.json")]];
  const { comparison } = await resultOf(args, TWO_STATES);
  expect(comparison).toMatchObject({ worstLoss: near(3 / 7), changes: [{ state: "s1", optimalAction: "a11" }] });
  expect((await mdpkit(args, TWO_STATES)).stdout).toMatch(/s1 +a12 +a11/);
});

test("a solve that is cut short gives its result, says so, and exits with 3", async () => {
  const flags = "--discount 0.99 --solver value-iteration --max-iterations 2 --json";
  const { status, stdout, stderr } = await mdpkit([["solve", example("inventory.csv")], flags]);
  expect([status, JSON.parse(stdout).converged]).toEqual([3, false]);
  expect(stderr).toMatch(/Not converged.*--max-iterations/);
});

test("names are text on a terminal, in a drawing and in a spreadsheet", async () => {
  const states = ["\u001b[2Jred", "__proto__", "=SUM(A1)", "two\nlines"];
  const choices = states.map((state) => ({ state, action: "\u009b1m", reward: 1, next: { [state]: 1 } }));
  const at = folderWith({ "m.json": { model: { states, choices }, problem: { discount: 0.5 } } });
  const solve = ["solve", at("m.json")];
  const { stdout } = await mdpkit([[...solve, "--out", at("r.csv")]]);
  await mdpkit([[...solve, "--out", at("r.dot")]]);
  const json = await mdpkit([[...solve, "--policy", at("r.csv"), "--json"]]);
  expect(Object.keys(JSON.parse(json.stdout).values)).toEqual(states);
  const refusal = await mdpkit([[...solve, "--\u001b[2J"]]);
  for (const text of [stdout, json.stdout, refusal.stderr, readFileSync(at("r.dot"), "utf8")]) {
    expect(text).not.toMatch(/[^\P{Cc}\n]/u);
  }
  expect(stdout).toContain("two\\u000alines");
  expect(readFileSync(at("r.csv"), "utf8")).toContain("\n'=SUM(A1),");
});

test("no input is written over, and a failed solve writes nothing", async () => {
  const at = folderWith({ "m.csv": TWO_STATES, "p.json": { s1: "a11" } });
  for (const [out, discount] of [
    ["m.csv", "0.9"],
    ["p.json", "0.9"],
    ["new.csv", "1"],
  ]) {
    const args = ["solve", at("m.csv"), "--policy", at("p.json"), "--discount", discount, "--out", at(out)];
    expect((await mdpkit([args])).status).toBe(2);
  }
  expect([readdirSync(at()), readFileSync(at("m.csv"), "utf8")]).toEqual([["m.csv", "p.json"], TWO_STATES]);
});
