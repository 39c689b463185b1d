import { runModel } from "mdpkit";
import { expect, test } from "vitest";
import { eventually, expectAnswer, rowsOf, settled, useApp } from "./support/app.js";

const app = useApp();
const fetched = (name) => app.served().some((file) => file.startsWith(`assets/${name}-`));
/** Far longer than it takes to press a button. */
const LONG = "#/own?criterion=finite-horizon&horizon=20000000&discount=1";

test("solvers are fetched when ticked, race to the same answer, and say why they decline", async () => {
  const page = await app.open("#/model/replacement/race");
  await settled(page);
  const tick = (name) => page.getByRole("checkbox", { name: new RegExp(`^${name} `) }).check();
  const finishers = async () => (await rowsOf(page, "Results of the race")).filter((row) => row[4] !== "");
  for (const [i, name] of ["value-iteration", "policy-iteration", "linear-programming"].entries()) {
    expect([fetched(`solver-${name}`), fetched("glpk")]).toEqual([false, false]);
    await tick(name);
    await eventually(finishers).toHaveLength(i + 2);
    expect(fetched(`solver-${name}`)).toBe(true);
  }
  expect(fetched("glpk")).toBe(true);
  const { objective } = await runModel("replacement");
  for (const row of await finishers()) expect(Number(row[3])).toBeCloseTo(objective, 5);
  await page.locator("svg").getByText("Error bound (log scale)").waitFor();

  await tick("backward-induction");
  await page.getByText("backward-induction declines: it does not take the average criterion.").waitFor();
  await page.getByRole("tabpanel").getByLabel("Criterion").selectOption("finite-horizon");
  await page.getByText("value-iteration declines: it does not take the finite-horizon criterion.").waitFor();
  await eventually(async () => (await finishers()).map(([name]) => name)).toContain("backward-induction");
});

test("a long solve shows its progress, and is cancelled", async () => {
  const page = await app.open(LONG);
  await page.getByText(/Solving… iteration \d/).waitFor();
  await page.getByRole("button", { name: "Cancel" }).click();
  await page.getByRole("alert").getByText("Cancelled.").waitFor();
  await page.getByLabel(/^Horizon/).fill("1");
  await expectAnswer(page, { objective: 100 });
});

test("the page takes typing during a long solve, and shows only the newest answer", async () => {
  const page = await app.open(LONG);
  await page.getByText(/Solving… iteration \d/).waitFor();
  await page.getByLabel(/^Horizon/).fill("2");
  await expectAnswer(page, { objective: 100 + 0.8 * 100 + 0.2 * 70 });
});

test.each([
  ["#/model/inventory?holding-cost=-5", "holding-cost"],
  ["#/model/inventory?demand=poisson:1e15", /demand|limit/],
  ["#/model/inventory?colour=red", 'no parameter "colour"'],
  ["#/model/inventory?criterion=constructor", "inventory answers under"],
  ["#/model/inventory?horizon=1e12", "limit"],
  ["#/model/option?steps=1e300", "steps"],
  ["#/model/%E0%A4%A", "There is no model named"],
  ["#/own?table=[[1", "damaged"],
  ["#/own?discount=7", "discount"],
  ["#/nowhere", "no page"],
])("the absurd link %s gets a message", async (hash, message) => {
  const page = await app.open(hash);
  await page.getByRole("alert").getByText(message).waitFor();
});

test("from an absurd link, one click leads to the defaults", async () => {
  const page = await app.open("#/model/inventory?colour=red");
  await page.getByRole("button", { name: "Use the defaults" }).click();
  await expectAnswer(page, await runModel("inventory"));
});
