// These run the built command: `npm test` builds it, and so does `npm run bundle`.
import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { readdirSync, readFileSync } from "node:fs";
import { text } from "node:stream/consumers";
import { expect, onTestFinished, test } from "vitest";
import { example, folderWith, inRepository, TWO_STATES } from "./helpers.js";

const COMMAND = inRepository("dist/cli.js");
const runToEnd = (args, input = "") =>
  spawnSync(process.execPath, [COMMAND, ...args], { input, encoding: "utf8", timeout: 50_000 });

function start(...args) {
  const child = spawn(process.execPath, [COMMAND, ...args]);
  onTestFinished(() => void child.kill("SIGKILL"));
  return child;
}

test("the version is the package's, and the exit status is the result's", () => {
  const { version } = JSON.parse(readFileSync(inRepository("package.json"), "utf8"));
  expect(runToEnd(["--version"])).toMatchObject({ status: 0, stdout: `${version}\n` });
  const solved = runToEnd(["solve", "-", "--discount", "0.95", "--json"], TWO_STATES);
  expect([solved.status, JSON.parse(solved.stdout).policy]).toEqual([0, { s1: "a11", s2: "a21" }]);
  expect(runToEnd(["solve", "-", "--discount", "1"], TWO_STATES)).toMatchObject({ status: 2, stdout: "" });
});

test("a module may import mdpkit from anywhere, log, and leave a timer running", () => {
  const at = folderWith({
    "m.mjs": `import { defineModel } from "mdpkit";
      console.log("chatter");
      setInterval(() => {}, 1000);
      export default defineModel({ states: [0], actions: () => [0], outcomes: () => [{ probability: 1, next: 0, reward: 3 }] });`,
  });
  const { status, stdout, stderr } = runToEnd(["solve", at("m.mjs"), "--horizon", "2", "--json"]);
  expect([status, stderr, JSON.parse(stdout).values]).toEqual([0, "chatter\n", { 0: 6 }]);
});

test("a large result reaches a pipe whole", async () => {
  const child = start("solve", example("inventory.csv"), "--horizon", "2000", "--all-epochs", "--json");
  expect(JSON.parse(await text(child.stdout)).epochs).toHaveLength(2000);
});

test("a closed pipe is no error", async () => {
  const child = start("solve", example("inventory.csv"), "--horizon", "2000", "--all-epochs", "--json");
  child.stdout.once("data", () => child.stdout.destroy());
  expect(await Promise.all([text(child.stderr), once(child, "exit")])).toEqual(["", [0, null]]);
});

test("Ctrl-C stops even work that never pauses", async () => {
  const at = folderWith({ "m.mjs": 'import { writeSync } from "node:fs"; writeSync(2, "busy"); for (;;);' });
  const child = start("solve", at("m.mjs"));
  child.stderr.once("data", () => child.kill("SIGINT"));
  expect(await once(child, "exit")).toEqual([null, "SIGINT"]);
});

test("Ctrl-C during a write leaves no file behind", async () => {
  const at = folderWith({
    "endless.mjs": `function* lines() { console.error("writing"); for (;;) yield "more"; }
      export default { kind: "format", name: "endless", extensions: [".end"], recognise: () => 0, read() {},
        write: (_, name) => ({ files: [{ name, text: lines() }], warnings: [] }) };`,
  });
  const child = start("convert", example("machine.csv"), at("out.end"), "--plugin", at("endless.mjs"));
  child.stderr.once("data", () => child.kill("SIGINT"));
  expect(await once(child, "exit")).toEqual([null, "SIGINT"]);
  expect(readdirSync(at())).toEqual(["endless.mjs"]);
});
