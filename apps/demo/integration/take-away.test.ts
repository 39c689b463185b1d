import { execFile } from "node:child_process";
import { mkdirSync, mkdtempSync, readFileSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { promisify } from "node:util";
import { runModel } from "mdpkit";
import { expect, onTestFinished, test } from "vitest";
import { answerOn, eventually, expectAnswer, near, openTab, settled, upload, useApp } from "./support/app.js";
import { SALES, TWO_STATES } from "./support/files.js";

const app = useApp();
const ROOT = fileURLToPath(new URL("../../..", import.meta.url));
const CLIPBOARD = { permissions: ["clipboard-read", "clipboard-write"] };

/** A user's folder, in which mdpkit is installed. */
function project(files = {}) {
  const folder = mkdtempSync(join(tmpdir(), "mdpkit-demo-"));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  mkdirSync(join(folder, "node_modules"));
  symlinkSync(ROOT, join(folder, "node_modules/mdpkit"));
  for (const [name, text] of Object.entries(files)) writeFileSync(join(folder, name), text);
  return folder;
}

async function shell(cwd, line) {
  const script = `mdpkit() { node node_modules/mdpkit/dist/cli.js "$@"; }\n${line}`;
  return (await promisify(execFile)("sh", ["-c", script], { cwd, maxBuffer: 1e8 })).stdout;
}

async function copied(page, title) {
  await page.getByRole("button", { name: `Copy: ${title}` }).click();
  await page.locator(".copy-box", { hasText: title }).getByText("Copied").waitFor();
  return page.evaluate(() => navigator.clipboard.readText());
}

async function download(page, button, folder) {
  const [file] = await Promise.all([page.waitForEvent("download"), page.getByRole("button", { name: button }).click()]);
  const path = join(folder, file.suggestedFilename());
  await file.saveAs(path);
  return readFileSync(path, "utf8");
}

/** Runs the command and the program that the page offers. */
async function expectRecipesToAgree(page, folder) {
  await openTab(page, "Take it away");
  const { objective } = await answerOn(page);
  expect(objective).toBeTypeOf("number");
  const result = JSON.parse(await shell(folder, `${await copied(page, "The command")} --json`));
  expect(result.objective).toEqual(near(objective));
  writeFileSync(join(folder, "program.mjs"), await copied(page, "The same in TypeScript"));
  const lastLine = (await shell(folder, "NO_COLOR=1 FORCE_COLOR=0 node program.mjs")).trim().split("\n").at(-1);
  expect(Number.parseFloat(lastLine)).toEqual(near(objective));
}

test.each([
  ["inventory", { backlog: "true", "start-stock": "-3", demand: "1/4, 1/2, 1/4", horizon: "5", discount: "0.9" }],
  ["admission", { reward: "7", criterion: "discounted", "discount-rate": "0.1" }],
  [
    "stopping",
    { transitions: "[[0.5, 0.5],\n [0, 1]]", payoffs: "-1, 4", "carrying-cost": "1", states: "it's $HOME,`b`" },
  ],
  ["option", { type: "call", steps: "40" }],
])("the command and the TypeScript give the figures of %s", async (name, fields) => {
  const page = await app.open(`#/model/${name}?${new URLSearchParams(fields)}`, CLIPBOARD);
  await expectRecipesToAgree(page, project());
});

test("they do so with a sales history", async () => {
  const page = await app.open("", CLIPBOARD);
  await upload(page, ["my sales.csv", SALES]);
  await page.getByText("my sales.csv").waitFor();
  await expectRecipesToAgree(page, project({ "my sales.csv": SALES }));
});

test("they do so with the user's own file", async () => {
  const page = await app.open("#/own", CLIPBOARD);
  await upload(page, ["book.csv", TWO_STATES]);
  await expectAnswer(page, { objective: -60 / 7 });
  await page.getByLabel("Objective").selectOption("min");
  await expectAnswer(page, { objective: 10 - 0.95 * 20 });
  await expectRecipesToAgree(page, project({ "book.csv": TWO_STATES }));
});

test("they do so with a constrained table, once it is downloaded", async () => {
  const [page, folder] = [await app.open("#/own/take-away?max:downtime=3.2&start=worn", CLIPBOARD), project()];
  await download(page, "Download the model", folder);
  await expectRecipesToAgree(page, folder);
});

test("the downloaded policy and model are those of the page", async () => {
  const [page, folder] = [await app.open("#/model/inventory/take-away"), project()];
  const report = await runModel("inventory");
  const [header, ...rows] = (await download(page, "Download the policy", folder)).trim().split("\n");
  expect(header).toBe("state,action,gain,bias");
  expect(Object.fromEntries(rows.map((row) => row.split(",")))).toEqual(report.solution.policy);
  await download(page, "Download the model", folder);
  expect(JSON.parse(await shell(folder, "mdpkit solve model.json --json")).objective).toEqual(near(report.objective));
});

test("a shared link restores the parameters", async () => {
  const page = await app.open("", CLIPBOARD);
  await page.getByLabel("Holding cost").fill("2.5");
  await page.getByLabel("Criterion").selectOption("discounted");
  const report = await runModel("inventory", { holdingCost: 2.5 }, { discount: 0.95 });
  await expectAnswer(page, report);
  await openTab(page, "Take it away");
  const friend = await app.open(new URL(await copied(page, "A link")).hash);
  await expectAnswer(friend, report);
  expect(await friend.getByLabel("Holding cost").inputValue()).toBe("2.5");
});

test("the address keeps an edited table through a reload", async () => {
  const page = await app.open("#/own?criterion=average");
  await page.getByLabel("reward, line 6").fill("40");
  await eventually(() => page.url()).toContain("table=");
  await page.reload();
  await settled(page);
  await expectAnswer(page, { objective: (5 * 100 + 40) / 6 });
});
