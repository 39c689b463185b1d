// A thousand items give one file, wherever they are solved and whatever is killed on the way.
import { existsSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterAll, afterEach, beforeAll, expect, test } from "vitest";
import { ask, freePort, mdpkit, startRedis, stopAll, until } from "./processes.js";

const ITEMS = 1000;
const folder = mkdtempSync(join(tmpdir(), "mdpkit-catalogue-"));
const read = (name) => (existsSync(join(folder, name)) ? readFileSync(join(folder, name), "utf8") : "");
const sweep = (out, ...flags) =>
  mdpkit(folder, "sweep", "inventory", "--table", "items.csv", "--backlog", "--out", out, ...flags);
const reaches = (out, rows) => until(() => read(`${out}.progress`).split("\n").length > rows + 1);
const resumedRows = ({ stderr }) => Number(/Resuming from .*: (\d+) of/.exec(stderr)?.[1]);

beforeAll(async () => {
  const rows = Array.from(
    { length: ITEMS - 1 },
    (_, i) => `item${i},poisson:${1 + (i % 3)},${2 + i / 200},${3 + (i % 5)}\n`,
  );
  writeFileSync(
    join(folder, "items.csv"),
    `id,demand,fixed-cost,shortage-cost\nknown,poisson:21,64,9\n${rows.join("")}`,
  );
  expect(await sweep("one.csv", "--threads", "1").ended).toMatchObject({ status: 0 });
});
afterEach(stopAll);
afterAll(() => rmSync(folder, { recursive: true }));

async function startQueue(...settings) {
  const port = await freePort();
  const data = mkdtempSync(join(folder, "redis-"));
  const restart = () => startRedis(data, port, ...settings);
  const server = await restart();
  const redis = ["--redis", `redis://127.0.0.1:${port}`];
  const workers = [1, 2].map(() => mdpkit(data, "worker", ...redis, "--threads", "1"));
  await until(() => workers.every(({ stderr }) => stderr.includes("Serving")));
  const jobs = async () => (await ask(port, "KEYS *")).filter((key) => /-\d+$/.test(key));
  return { server, restart, redis, workers, jobs };
}

test("one thread gives a row for each item, in order", () => {
  const [, known, ...rows] = read("one.csv")
    .trim()
    .split("\n")
    .map((line) => line.split(","));
  // Veinott and Wagner (1965): for a mean of 21 the best rule is (15, 65), at 50.41 a period.
  expect([Number(known[1]).toFixed(2), known[2], known[3]]).toEqual(["50.41", "15", "65"]);
  expect(rows.map(([id]) => id)).toEqual(Array.from({ length: ITEMS - 1 }, (_, i) => `item${i}`));
});

test("two threads give the same file, though the sweep is killed and run again", async () => {
  const first = sweep("two.csv", "--threads", "2");
  await reaches("two.csv", 100);
  await first.stop();
  expect(read("two.csv")).toBe("");
  const second = await sweep("two.csv", "--threads", "2").ended;
  expect(resumedRows(second)).toBeGreaterThanOrEqual(100);
  expect([second.status, read("two.csv.progress"), read("two.csv")]).toEqual([0, "", read("one.csv")]);
});

test("two BullMQ workers give the same file, and leave no job behind", async () => {
  const { redis, jobs } = await startQueue();
  expect(await sweep("queue.csv", ...redis).ended).toMatchObject({ status: 0 });
  expect([await jobs(), read("queue.csv")]).toEqual([[], read("one.csv")]);
});

test("and so they do though the sweep, Redis and a worker are each killed", async () => {
  const { server, restart, redis, workers, jobs } = await startQueue("--appendonly", "yes");
  const first = sweep("rough.csv", ...redis);
  await reaches("rough.csv", 100);
  await first.stop();

  const second = sweep("rough.csv", ...redis);
  await reaches("rough.csv", 300);
  await server.stop();
  await until(() => second.stderr.includes("Lost Redis"));
  expect((await restart()).stdout).toMatch(/DB loaded from append only file/);

  await reaches("rough.csv", 500);
  await workers[0].stop();
  const ending = await second.ended;
  expect(resumedRows(ending)).toBeGreaterThanOrEqual(100);
  expect([ending.status, read("rough.csv")]).toEqual([0, read("one.csv")]);
  await until(async () => (await jobs()).length === 0);
});
