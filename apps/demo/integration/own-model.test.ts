import { readModel, standardFormats, textSource, writeModel } from "mdpkit";
import { expect, test } from "vitest";
import { drop, eventually, expectAnswer, openTab, rowsOf, settled, upload, useApp } from "./support/app.js";
import { TWO_STATES, workbookOf } from "./support/files.js";

const app = useApp();
const BOOK = { objective: -60 / 7 };

async function written(name) {
  const document = await readModel(textSource(TWO_STATES, "model.csv"), standardFormats());
  return writeModel(document, name, standardFormats()).files.map(({ name, text }) => [name, [...text].join("")]);
}

test("a dropped file is solved", async () => {
  const page = await app.open("#/own");
  await settled(page);
  await drop(page, "book.csv", TWO_STATES);
  await expectAnswer(page, { ...BOOK, summary: "In “s1”, choose “a11”; in “s2”, choose “a21”." });
  expect(await rowsOf(page, "Policy table")).toEqual([
    ["s1", "a11", "−8.571429"],
    ["s2", "a21", "−20"],
  ]);
  await page.getByLabel("Discount", { exact: true }).fill("0.5");
  await expectAnswer(page, { objective: 9 });
});

test.each([
  ["a workbook", async () => [["book.xlsx", workbookOf(TWO_STATES)]]],
  ["JSON", () => written("book.json")],
  ["DRN", () => written("book.drn")],
  ["PRISM's several files", async () => (await written("book.tra")).reverse()],
  ["MDPtoolbox's arrays", () => [["book.json", '{"P":[[[0.5,0.5],[0,1]],[[0,1],[0,1]]],"R":[[5,10],[-1,-1]]}']]],
])("it reads %s", async (_, files) => {
  const page = await app.open("#/own");
  await upload(page, ...(await files()));
  await expectAnswer(page, BOOK);
});

test("a bad file is refused at its line, and the table is still there", async () => {
  const page = await app.open("#/own");
  await page.getByLabel("reward, line 2").fill("123");
  await upload(page, ["bad.csv", TWO_STATES.replace("s2,1,10", "s2,often,10")]);
  await page.getByRole("alert").getByText("bad.csv, line 4").waitFor();
  expect(await page.locator(".excerpt .faulty").textContent()).toBe("4 s1,a12,s2,often,10");
  expect(await page.locator(".summary").count()).toBe(0);
  await page.getByRole("button", { name: "Back to the table" }).click();
  expect(await page.getByLabel("reward, line 2").inputValue()).toBe("123");
});

test("the table is edited in place, with errors at their row", async () => {
  const page = await app.open("#/own?criterion=average");
  // Five good periods of 100, and then one of service.
  await expectAnswer(page, { objective: (5 * 100 - 20) / 6 });
  await page.getByLabel("probability, line 6").fill("x");
  await eventually(() => page.locator("tr.faulty th").allTextContents()).toEqual(["6"]);
  expect(await page.locator("tr.faulty + tr").textContent()).toContain('"x"');
  await page.getByRole("button", { name: "Remove line 6" }).click();
  await expectAnswer(page, { objective: (5 * 100 + 2.5 * 70 - 250) / 8.5 });
  await page.getByRole("button", { name: "Add a row" }).click();
  const row = { state: "worn", action: "swap, fast", next: "good", probability: "1", reward: "40", downtime: "0" };
  for (const [column, text] of Object.entries(row)) await page.getByLabel(`${column}, line 7`).fill(text);
  await expectAnswer(page, { objective: (5 * 100 + 40) / 6 });
});

test("the form shows the discount that a finite horizon is solved with", async () => {
  const page = await app.open("#/own?horizon=2");
  const discount = page.getByLabel("Discount", { exact: true });
  await expectAnswer(page, { objective: 100 + 0.95 * 94 });
  expect(await discount.inputValue()).toBe("0.95");
  await page.getByLabel("Criterion").selectOption("average");
  await page.getByLabel("Criterion").selectOption("finite-horizon");
  await page.getByLabel(/^Horizon/).fill("2");
  await expectAnswer(page, { objective: 100 + 94 });
  expect(await discount.inputValue()).toBe("1");
});

test("a bound on a column makes a constrained problem", async () => {
  const page = await app.open("#/own?criterion=average");
  await page.getByLabel("“downtime” at most").fill("0.15");
  // On the line from always running (2/17 down, earning 50) to always servicing (1/6 down, earning 80).
  await expectAnswer(page, { objective: 50 + (30 * (0.15 - 2 / 17)) / (1 / 6 - 2 / 17) });
  await page.getByLabel("“downtime” at most").fill("0.01");
  await page.getByRole("alert").getByText("No policy meets").waitFor();
});

test("a state named like markup shows as text in every view", async () => {
  const name = "<img src=x onerror=alert(1)>";
  const page = await app.open("#/own");
  const dialogs = [];
  page.on("dialog", (dialog) => dialogs.push(dialog.message()) && dialog.dismiss());
  await upload(page, ["marked.csv", TWO_STATES.replaceAll("s1", name)]);
  await expectAnswer(page, BOOK);
  expect(await page.locator(".summary").textContent()).toContain(name);
  for (const tab of ["Policy", "Graph", "Simulation", "Take it away"]) {
    await openTab(page, tab);
    expect(await page.getByRole("tabpanel").textContent(), tab).toContain("<img src=x");
    expect(await page.locator("main img").count(), tab).toBe(0);
  }
  expect(dialogs).toEqual([]);
});
