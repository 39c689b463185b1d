import { readFileSync } from "node:fs";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { buildModel, readTable, runModel, standardRegistry, textSource } from "mdpkit";
import { expect, test } from "vitest";
import {
  answerOn,
  DIST,
  drop,
  eventually,
  expectAnswer,
  openTab,
  rowsOf,
  settled,
  upload,
  useApp,
} from "./support/app.js";
import { SALES } from "./support/files.js";

const app = useApp();
const models = standardRegistry().list("model");

test("it opens on a solved inventory problem, in under 300 KB", async () => {
  const page = await app.open();
  await expectAnswer(page, await runModel("inventory"));
  expect((await answerOn(page)).errorBound).toBeLessThan(1e-6);
  await page.getByText("Error bound").waitFor();
  await page.getByRole("img", { name: "What to order" }).locator("svg").waitFor();
  await page.evaluate(() => document.fonts.ready);

  const files = app.served();
  const bytes = files.reduce((sum, file) => sum + gzipSync(readFileSync(join(DIST, file))).length, 0);
  console.info(`The first view is ${files.length} files, of ${Math.round(bytes / 1000)} KB gzipped.`);
  expect(bytes).toBeLessThan(300_000);
  const plugins = files.flatMap(
    (file) => /(solver-[a-z-]+|model-inventory|model-planning|glpk)-.{8}\.js/.exec(file)?.[1] ?? [],
  );
  expect(plugins.sort()).toEqual(["model-inventory", "solver-adaptive"]);
});

test("the gallery has every model", async () => {
  const page = await app.open("#/models");
  await settled(page);
  const links = await page.locator("main a").evaluateAll((all) => all.map(({ hash }) => hash));
  expect(links.sort()).toEqual(models.map(({ name }) => `#/model/${name}`).sort());
  await page.getByRole("link", { name: "Secretary" }).click();
  await expectAnswer(page, await runModel("secretary"));
  await page.goBack();
  await page.getByRole("heading", { name: "What would you like to decide?" }).waitFor();
});

test.each(models)("$name has a form, the library's answer, and views that all work", async ({ name, parameters }) => {
  const page = await app.open(`#/model/${name}`);
  await expectAnswer(page, await runModel(name));
  const help = await page.locator(".inputs .field .help").allTextContents();
  expect(help).toEqual(expect.arrayContaining(Object.values(parameters).map((parameter) => parameter.help)));
  expect(await page.locator(".chart svg.plot").count()).toBeGreaterThan(0);
  // A race needs a table of states, which an endless model has not.
  const refusals = await buildModel(name).then(
    () => [],
    ({ message }) => [message],
  );
  for (const tab of await page.getByRole("tab").allTextContents()) {
    await openTab(page, tab);
    const alerts = await page.getByRole("alert").allTextContents();
    expect(alerts, tab).toEqual(tab === "Solver race" ? refusals : []);
    expect(await page.getByRole("tabpanel").locator("svg, table, pre, fieldset").count(), tab).toBeGreaterThan(0);
  }
});

test("changing a value or the criterion solves again", async () => {
  const page = await app.open();
  await page.getByLabel("Fixed cost").fill("200");
  await page.getByLabel("Backlog", { exact: true }).check();
  const parameters = { fixedCost: 200, backlog: true };
  await expectAnswer(page, await runModel("inventory", parameters));
  await page.getByLabel("Criterion").selectOption("finite-horizon");
  await page.getByLabel(/^Horizon/).fill("6");
  await expectAnswer(page, await runModel("inventory", parameters, { horizon: 6 }));
  await openTab(page, "Policy");
  await page.getByRole("img", { name: "The action at each epoch" }).waitFor();
  await page.getByRole("button", { name: "Reset to the defaults" }).click();
  await expectAnswer(page, await runModel("inventory"));
});

test("a queue in continuous time is discounted by a rate", async () => {
  const page = await app.open("#/model/admission");
  await settled(page);
  await page.getByLabel("Criterion").selectOption("discounted");
  await expectAnswer(page, await runModel("admission", {}, { discountRate: 0.05 }));
});

test("a constrained problem is solved, and marked on its trade-off curve", async () => {
  const page = await app.open();
  await page.getByText("more parameters").click();
  await page.getByLabel("Fill rate").fill("0.975");
  await expectAnswer(page, await runModel("inventory", { fillRate: 0.975 }));
  // 2.5% of a mean demand of 10.
  expect((await rowsOf(page, "Constraints"))[0].slice(0, 2)).toEqual(["“unmet” at most 0.25", "0.25"]);
  await openTab(page, "Trade-off");
  await page.locator("svg").getByText("Your answer").waitFor();
  // With no cost for a lost sale, the cheapest policy stocks nothing.
  expect((await rowsOf(page, "Corners of the curve"))[0].slice(0, 2)).toEqual(["10", "0"]);
});

test("a sales history is dropped on the inventory model, and a bad one is refused by its line", async () => {
  const page = await app.open();
  await settled(page);
  await drop(page, "sales.csv", SALES);
  await expectAnswer(page, await runModel("inventory", { demand: await readTable(textSource(SALES, "sales.csv")) }));
  await page.getByRole("button", { name: "Remove" }).click();
  await upload(page, ["bad.csv", "units sold\n4\n5\n-2\n6\n"]);
  await page.getByRole("alert").getByText('"bad.csv", line 4').waitFor();
});

test("two-dimensional states get heat maps, and a large table is paged", async () => {
  const page = await app.open("#/model/routing/policy");
  await settled(page);
  const { stateCount } = (await runModel("routing")).solution.model;
  const cells = page.getByRole("img", { name: "The action in each state" }).locator("[aria-label=cell] rect");
  expect(await cells.count()).toBe(stateCount);
  const states = async () => (await rowsOf(page, "Policy table")).map(([state]) => state);
  expect(await states()).toHaveLength(15);
  await page.getByRole("button", { name: "Next" }).click();
  await eventually(states).toContain("0 and 15");
  await page.getByLabel("Find a state").fill("12 and 10");
  await eventually(states).toEqual(["12 and 10"]);
});
