import { fileURLToPath } from "node:url";
import { chromium } from "playwright-core";
import { afterAll, beforeAll, expect, onTestFinished } from "vitest";
import { serve } from "./server.js";

export const DIST = fileURLToPath(new URL("../../dist", import.meta.url));
/** Generous, since a loaded machine may take this long. No test depends on how long anything takes. */
export const PATIENCE = 120_000;

export const launch = () =>
  chromium.launch({ executablePath: process.env.CHROMIUM ?? "/usr/bin/chromium", timeout: PATIENCE });

/** A fresh page, whose test fails if it logs an error or a warning, or asks for anything beyond `url`. */
export async function watchedPage(browser, url, options = {}) {
  const context = await browser.newContext({ viewport: { width: 1280, height: 900 }, ...options });
  context.setDefaultTimeout(PATIENCE);
  const faults = [];
  context.on("console", (message) => ["error", "warning"].includes(message.type()) && faults.push(message.text()));
  context.on("weberror", (error) => faults.push(String(error.error())));
  context.on("request", (request) => {
    if (/^http/.test(request.url()) && !request.url().startsWith(url)) faults.push(`It asked for ${request.url()}`);
  });
  onTestFinished(async () => {
    await context.close();
    expect(faults).toEqual([]);
  });
  return context.newPage();
}

/** Serves the built app, and starts a browser, for the tests of one file. */
export function useApp() {
  let [browser, server] = [];
  beforeAll(async () => {
    [browser, server] = await Promise.all([launch(), serve(DIST)]);
  });
  afterAll(async () => {
    await browser?.close();
    server?.close();
  });
  return {
    async open(hash = "", options = {}) {
      const page = await watchedPage(browser, server.url, options);
      server.served.length = 0;
      await page.goto(server.url + hash);
      return page;
    },
    /** The files that have been asked for since the last page was opened. */
    served: () => [...new Set(server.served)],
  };
}

/** Waits until the page has drawn itself and has no job left. */
export async function settled(page) {
  await page.waitForFunction(
    () =>
      document.querySelector("h1") &&
      !document.querySelector(".working, .stale:not([hidden], [hidden] *), .chart [role=img]:empty:not([hidden] *)"),
  );
}

export const eventually = (read) => expect.poll(read, { timeout: PATIENCE, interval: 100 });

export async function answerOn(page) {
  await settled(page);
  return page.evaluate(() => {
    const figure = (id) => (document.getElementById(id) ? Number(document.getElementById(id).value) : undefined);
    const summary = document.querySelector(".summary")?.textContent;
    return { summary, objective: figure("objective"), errorBound: figure("error-bound") };
  });
}

/** Node and Chromium may differ in the last digit of an exponential or a logarithm. */
export const near = (value) =>
  value === undefined ? undefined : expect.closeTo(value, 6 - Math.ceil(Math.log10(1 + Math.abs(value)) / 2));

export async function expectAnswer(page, { summary, objective }) {
  await eventually(() => answerOn(page)).toMatchObject({ ...(summary && { summary }), objective: near(objective) });
}

export async function openTab(page, name) {
  await page.getByRole("tab", { name }).click();
  await page.getByRole("tab", { name, selected: true }).waitFor();
  await settled(page);
}

export const rowsOf = (page, label) =>
  page
    .getByRole("region", { name: label })
    .locator("tbody tr")
    .evaluateAll((rows) => rows.map((row) => [...row.cells].map((cell) => cell.textContent)));

export const upload = (page, ...files) =>
  page
    .locator("input[type=file]")
    .setInputFiles(
      files.map(([name, content]) => ({ name, mimeType: "application/octet-stream", buffer: Buffer.from(content) })),
    );

/** Drops a file on the page's heading, far from any file input. */
export async function drop(page, name, text) {
  const dataTransfer = await page.evaluateHandle(
    ([name, text]) => {
      const transfer = new DataTransfer();
      transfer.items.add(new File([text], name));
      return transfer;
    },
    [name, text],
  );
  await page.locator("h1").dispatchEvent("drop", { dataTransfer });
}
