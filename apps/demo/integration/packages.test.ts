// The library in a user's own page: the built packages, bundled by Vite with no configuration.
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import type { Browser } from "playwright-core";
import { build } from "vite";
import { afterAll, beforeAll, expect, onTestFinished, test } from "vitest";
import { eventually, launch, near, watchedPage } from "./support/app.js";
import { TWO_STATES, workbookOf } from "./support/files.js";
import { serve } from "./support/server.js";

const outDir = mkdtempSync(join(tmpdir(), "mdpkit-vite-"));
let browser: Browser;

beforeAll(async () => {
  const root = fileURLToPath(new URL("plain-vite", import.meta.url));
  await build({ root, configFile: false, base: "./", logLevel: "error", build: { outDir } });
  browser = await launch();
});

afterAll(async () => {
  await browser?.close();
  rmSync(outDir, { recursive: true });
});

async function open(options) {
  const server = await serve(outDir, options);
  onTestFinished(server.close);
  const page = await watchedPage(browser, server.url);
  await page.addInitScript(watchThreads);
  await page.goto(server.url);
  await page.waitForFunction(() => window.solveLarge);
  return page;
}

/** The kernel carries on alone if a thread fails to start, so this asks whether one is really waiting for work. */
function watchThreads() {
  const { postMessage } = Worker.prototype;
  window.waitingThreads = () => 0;
  Worker.prototype.postMessage = function (data) {
    if (data.control) window.waitingThreads = () => Atomics.notify(data.control, data.AT.job);
    postMessage.call(this, data);
  };
}

test("on a cross-origin-isolated page, threads give the same answer as one thread", async () => {
  const page = await open({ isolated: true });
  expect(await page.evaluate(() => crossOriginIsolated)).toBe(true);
  const alone = await page.evaluate(() => solveLarge(1));
  expect(alone).toMatchObject({ converged: true, workers: 0 });
  await page.evaluate(() => solveLarge(3));
  await eventually(() => page.evaluate(() => waitingThreads())).toBe(2);
  expect(await page.evaluate(() => solveLarge(3))).toEqual({ ...alone, workers: 2 });
});

test("on an ordinary page, asking for threads does no harm", async () => {
  const page = await open();
  expect(await page.evaluate(() => crossOriginIsolated)).toBe(false);
  const [alone, asked] = await page.evaluate(async () => [await solveLarge(1), await solveLarge(3)]);
  expect(asked.values).toBe(alone.values);
});

test("a workbook is read, and glpk.js solves it", async () => {
  const page = await open();
  const call = ["book.xlsx", [...workbookOf(TWO_STATES)], "linear-programming"];
  expect(await page.evaluate((call) => solveFile(...call), call)).toEqual([near(-60 / 7), near(-20)]);
});
