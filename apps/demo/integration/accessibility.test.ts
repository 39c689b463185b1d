import axe from "axe-core";
import { runModel } from "mdpkit";
import { describe, expect, test } from "vitest";
import { expectAnswer, openTab, settled, useApp } from "./support/app.js";

const app = useApp();
const SCREENS = [
  { name: "phone", viewport: { width: 360, height: 740 } },
  { name: "desktop", viewport: { width: 1280, height: 900 } },
].flatMap((screen) => ["light", "dark"].map((colorScheme) => ({ ...screen, colorScheme })));

async function expectAccessible(page, view) {
  await settled(page);
  await page.evaluate(() => {
    for (const details of document.querySelectorAll("details")) details.open = true;
  });
  if (!(await page.evaluate(() => "axe" in window))) await page.evaluate(axe.source);
  const { violations } = await page.evaluate(() => window.axe.run({ resultTypes: ["violations"] }));
  const serious = violations.filter(({ impact }) => impact === "serious" || impact === "critical");
  expect(
    serious.map(({ id, nodes }) => `${id}: ${nodes[0].html}`),
    view,
  ).toEqual([]);
  expect(await page.evaluate(() => document.documentElement.scrollWidth - innerWidth), view).toBeLessThanOrEqual(0);
}

describe.each(SCREENS)("on a $colorScheme $name", ({ viewport, colorScheme }) => {
  test.each(["#/model/aloha", "#/own"])("every view of %s passes axe, and fits the screen", async (hash) => {
    const page = await app.open(hash, { viewport, colorScheme });
    await settled(page);
    const tabs = await page.getByRole("tab").allTextContents();
    expect(tabs.length).toBeGreaterThanOrEqual(6);
    for (const tab of tabs) {
      await openTab(page, tab);
      await expectAccessible(page, tab);
    }
  });

  test("so do the first view, the gallery and the errors", async () => {
    const broken = JSON.stringify([
      ["state", "action", "next", "probability", "reward"],
      ["a", "b", "a", "x", "1"],
    ]);
    for (const hash of ["", "#/models", "#/model/inventory?price=x", `#/own?table=${broken}`]) {
      await expectAccessible(await app.open(hash, { viewport, colorScheme }), hash);
    }
  });
});

test("the keyboard alone opens a model, changes it and moves between its views", async () => {
  const page = await app.open("#/models");
  await settled(page);
  const tabTo = async (target) => {
    await target.waitFor();
    for (let presses = 0; !(await target.evaluate((element) => element === document.activeElement)); presses++) {
      expect(presses).toBeLessThan(40);
      await page.keyboard.press("Tab");
    }
  };
  await tabTo(page.getByRole("link", { name: "Secretary" }));
  await page.keyboard.press("Enter");
  await tabTo(page.getByLabel("Candidates"));
  await page.keyboard.type("10");
  await expectAnswer(page, await runModel("secretary", { candidates: 10 }));
  await tabTo(page.getByRole("tab", { name: "Pictures" }));
  await page.keyboard.press("ArrowRight");
  await page.getByRole("tabpanel", { name: "Policy" }).waitFor();
  await page.keyboard.press("End");
  await settled(page);
  await tabTo(page.getByRole("button", { name: "Download the policy" }));
  const [file] = await Promise.all([page.waitForEvent("download"), page.keyboard.press("Enter")]);
  expect(file.suggestedFilename()).toBe("policy.csv");
});
