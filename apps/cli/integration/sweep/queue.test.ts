import { existsSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { createServer } from "node:net";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { afterEach, beforeEach, expect, test } from "vitest";
import { ask, freePort, mdpkit, startRedis, stopAll, until } from "./processes.js";

const plugin = ["--plugin", fileURLToPath(new URL("chore.mjs", import.meta.url))];
let [folder, port] = ["", 0];
const has = (name) => existsSync(join(folder, name));
const write = (name, text) => writeFileSync(join(folder, name), text);
const redis = (login = "") => ["--redis", `redis://${login}127.0.0.1:${port}`];
const worker = (...flags) => mdpkit(folder, "worker", ...redis(), ...plugin, "--threads", "1", ...flags);
const sweep = (...flags) => mdpkit(folder, "sweep", "chore", ...redis(), ...plugin, "--json", ...flags);
const jobs = async () => (await ask(port, "KEYS *")).filter((key) => /-\d+$/.test(key));
const answers = async ({ ended }) =>
  JSON.parse((await ended).stdout).rows.map((row) => row.objective ?? row.error.message);

beforeEach(async () => {
  folder = mkdtempSync(join(tmpdir(), "mdpkit-queue-"));
  port = await freePort();
});
afterEach(async () => {
  await stopAll();
  rmSync(folder, { recursive: true });
});

test("the row of a worker that is killed in the middle of it goes to another", async () => {
  await startRedis(folder, port);
  write("items.csv", "size,act\n1,\n2,hang once\n3,\n");
  const [doomed, running] = [worker(), sweep("--table", "items.csv")];
  await until(() => has("hanging"));
  await doomed.stop();
  worker();
  expect(await answers(running)).toEqual([2, 4, 6]);
  expect(await jobs()).toEqual([]);
});

test("a row that crashes its thread is tried again, and fails as it would on local threads", async () => {
  await startRedis(folder, port);
  write("items.csv", "size,act\n1,crash once\n2,crash\nx,\n4,\n");
  worker();
  const running = sweep("--table", "items.csv");
  const expected = [
    2,
    expect.stringMatching(/line 3: The thread .* status 9/),
    expect.stringMatching(/line 4: .*size/),
    8,
  ];
  expect(await answers(running)).toEqual(expected);
  const local = await mdpkit(folder, "sweep", "chore", ...plugin, "--json", "--table", "items.csv").ended;
  expect(await running.ended).toMatchObject({ status: 2, stdout: local.stdout });
  expect(await jobs()).toEqual([]);
});

test("sweeps share a Redis, say that they wait for a worker, and outlive the loss of all its data", async () => {
  const server = await startRedis(folder, port);
  const sweeps = ["1:3:1", "1:3:1", "10,20"].map((values) => sweep("--vary", `size=${values}`));
  await until(() => sweeps.every(({ stderr }) => stderr.includes("Waiting for a worker")));
  await server.stop();
  await startRedis(folder, port);
  worker();
  expect(await Promise.all(sweeps.map(answers))).toEqual([
    [2, 4, 6],
    [2, 4, 6],
    [20, 40],
  ]);
});

test("a table goes as data, and a worker opens no file that a job names", async () => {
  await startRedis(folder, port);
  write("sales.csv", "sold\n1\n2\n3\n");
  const flags = ["--demand", join(folder, "sales.csv"), "--vary", "fixed-cost=4,5", "--json"];
  const running = mdpkit(folder, "sweep", "inventory", ...redis(), ...flags);
  await until(async () => (await jobs()).length === 2);
  const [, second] = (await jobs()).sort();
  const [text] = await ask(port, `HGET ${second} data`);
  expect(text).not.toContain(folder);
  const job = JSON.parse(text);
  expect(job).toMatchObject({ model: "inventory", parameters: { demand: { columns: ["sold"] } } });

  await ask(port, `HSET ${second} data '${JSON.stringify({ ...job, parameters: { demand: "sales.csv" } })}'`);
  worker();
  const { rows } = JSON.parse((await running.ended).stdout);
  expect([rows[0].details.meanDemand, rows[1].error.message]).toEqual([
    2,
    expect.stringMatching(/demand has "sales.csv"/),
  ]);
});

test("a sweep that is interrupted takes its jobs back", async () => {
  await startRedis(folder, port);
  const running = sweep("--vary", "size=1:5:1", "--out", "out.csv");
  await until(async () => (await jobs()).length === 5);
  expect(await running.stop("SIGINT")).toMatchObject({
    signal: "SIGINT",
    stderr: expect.stringMatching(/same command/),
  });
  expect([await jobs(), has("out.csv")]).toEqual([[], false]);
});

test("a worker that is told to stop finishes its row first", async () => {
  await startRedis(folder, port);
  const [leaving, running] = [
    worker("--queue", "night"),
    sweep("--vary", "size=4", "--act", "wait", "--queue", "night"),
  ];
  await until(() => has("waiting"));
  const stopped = leaving.stop("SIGTERM");
  await until(() => leaving.stderr.includes("Finishing"));
  write("go", "");
  await stopped;
  expect(await answers(running)).toEqual([8]);
});

async function expectRefusal(login, reason) {
  const commands = [["worker"], ["sweep", "inventory", "--vary", "price=1,2", "--out", "out.csv", "--json"]];
  for (const { status, stdout, stderr } of await Promise.all(
    commands.map((args) => mdpkit(folder, ...args, ...redis(login)).ended),
  )) {
    expect([status, stderr]).toEqual([
      1,
      expect.stringMatching(`^mdpkit: Redis at 127.0.0.1:${port} cannot be reached: ${reason}.*\n$`),
    ]);
    expect(stdout + stderr).not.toContain("hunter2");
  }
  expect([has("out.csv"), has("out.csv.progress")]).toEqual([false, false]);
}

test("a closed port is a clear error, without the password", () =>
  expectRefusal("ann:hunter2@", "nothing is listening"));

test("and so is a server that never answers", async () => {
  const mute = createServer((socket) => socket.on("error", () => {}).resume()).listen(port, "127.0.0.1");
  await expectRefusal(":hunter2@", "it does not answer").finally(() => mute.close());
});

test("and a password that is wrong or missing, while the right one works", async () => {
  await startRedis(folder, port, "--requirepass", "s3same");
  await expectRefusal(":hunter2@", "it refuses the user name or password");
  await expectRefusal("", "it needs a password");
  const serving = mdpkit(folder, "worker", ...redis(":s3same@"));
  const ending = await mdpkit(
    folder,
    "sweep",
    "secretary",
    "--vary",
    "candidates=100",
    "--out",
    "out.csv",
    ...redis(":s3same@"),
  ).ended;
  expect(readFileSync(join(folder, "out.csv"), "utf8")).toMatch(/^100,0\.371\d*,37,/m);
  expect(serving.stderr + ending.stdout + ending.stderr).not.toContain("s3same");
});

test("a Redis that is full ends the sweep with its reason", async () => {
  await startRedis(folder, port, "--maxmemory", "1");
  expect(await sweep("--vary", "size=1,2").ended).toMatchObject({
    status: 1,
    stderr: expect.stringMatching(/^mdpkit: Redis .* refuses the work: .*OOM/),
  });
});
