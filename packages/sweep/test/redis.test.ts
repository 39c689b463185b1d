import { afterEach, expect, test, vi } from "vitest";
import { parseAddress } from "../src/redis/address.js";
import { packJob, unpackJob, unpackOutcome } from "../src/redis/messages.js";

afterEach(() => vi.unstubAllEnvs());

test("reads a URL, and names the server without its password", () => {
  expect(parseAddress("rediss://ann:s%2Fcret@[::1]:7000/3")).toEqual({
    name: "[::1]:7000",
    options: { host: "::1", port: 7000, db: 3, username: "ann", password: "s/cret", tls: {} },
  });
  vi.stubEnv("MDPKIT_REDIS_PASSWORD", "hush");
  expect(parseAddress("redis://queue.example").options).toMatchObject({ port: 6379, db: 0, password: "hush" });
});

test.each([
  "",
  "hush",
  "http://:hush@h",
  "redis://:hush@",
  "redis://u:12/hush@h",
  "redis://u:1#hush@h",
  "redis://:hush%@h",
  "redis://h?password=hush",
])("refuses the URL %j without repeating it", (url) => {
  expect(() => parseAddress(url)).toThrow(/^The Redis URL cannot be read(?!.*hush)/);
});

const job = { model: "inventory", parameters: { demand: "poisson:3" }, problem: { discount: 0.9 }, options: {} };

test("a job of version 1 is a model's name and plain data", () => {
  expect(packJob(job)).toEqual({ version: 1, ...job });
  expect(unpackJob({ version: 1, ...job })).toMatchObject(job);
});

test.each([
  { version: 2 },
  { model: 3 },
  { plugin: "./x.js" },
  { options: { threads: 64 } },
  { options: { solver: {} } },
  { parameters: [] },
])("a worker refuses a job with %j", (change) => {
  expect(() => unpackJob({ version: 1, ...job, ...change })).toThrow(/refused this job/);
});

test("an answer that is no report fails its row", () => {
  expect(unpackOutcome("done").error.code).toBe("failed");
});
