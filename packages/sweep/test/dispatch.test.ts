import { expect, test } from "vitest";
import { dispatchInOrder } from "../src/run/dispatch.js";

function countedRows(total) {
  const read = { count: 0 };
  async function* rows() {
    while (read.count < total) yield { labels: { id: String(read.count++), inputs: {} }, job: {} };
  }
  return [rows(), read];
}

test("reads no further ahead than the runner can hold", async () => {
  const [rows, read] = countedRows(10_000);
  let [given, furthest] = [0, 0];
  for await (const _ of dispatchInOrder(rows, { capacity: 4, solve: async () => ({}) })) {
    furthest = Math.max(furthest, read.count - given++);
  }
  expect(given).toBe(10_000);
  expect(furthest).toBeLessThanOrEqual(5);
});

test("holds back a bounded number of rows behind a slow one, and keeps their order", async () => {
  const [rows, read] = countedRows(10_000);
  const solve = (_, row) => (row === 0 ? new Promise((resolve) => setTimeout(resolve, 20, {})) : Promise.resolve({}));
  const ids = [];
  for await (const { id } of dispatchInOrder(rows, { capacity: 4, solve })) {
    if (id === "0") expect(read.count).toBeLessThan(5000);
    ids.push(Number(id));
  }
  expect(ids).toEqual(Array.from({ length: 10_000 }, (_, i) => i));
});

test("an abort ends a sweep whose rows never come back", async () => {
  const rows = dispatchInOrder(
    countedRows(9)[0],
    { capacity: 2, solve: () => new Promise(() => {}) },
    AbortSignal.timeout(10),
  );
  await expect(rows.next()).rejects.toMatchObject({ code: "aborted" });
});
