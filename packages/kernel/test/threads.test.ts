import { expect, test } from "vitest";
import { kernelUsage } from "../src/index.js";
import { engine } from "../src/runtime/engine.js";
import { Pool } from "../src/runtime/pool.js";
import { expectClose, plainSweep, randomRows, usingKernel } from "./support.js";

const sweepOften = (rows, threads, count) =>
  usingKernel(
    rows,
    (kernel, values, next, rule) => {
      const chain = kernel.chain();
      const changes = Array.from({ length: count }, () => [
        kernel.sweep(values, 0.9, next, rule),
        chain.load(rule).step(next, 0.9, values),
      ]);
      return { changes, values: values.slice(), rule: rule.slice() };
    },
    { threads },
  );

test("a small model starts no worker", () => {
  sweepOften(randomRows(500, 1), 4, 50);
  expect(kernelUsage().workers).toBe(0);
});

test("any number of threads gives the same bits", () => {
  const rows = randomRows(20_000, 2);
  const alone = sweepOften(rows, 1, 150);
  expectClose(plainSweep(rows, alone.values, 0.9).next, alone.values, 1e-10);
  for (const threads of [2, 3]) {
    expect(sweepOften(rows, threads, 150)).toEqual(alone);
    expect(kernelUsage().workers).toBe(threads - 1);
  }
});

test("a worker that dies with work in hand fails the job, and the pool goes on", () => {
  const dying = `({ control, AT }) => {
    for (;;) {
      const job = Atomics.load(control, AT.job);
      if (job && Atomics.compareExchange(control, AT.claims + AT.stride, job, 0) === job) throw new Error("died");
    }
  }`;
  const pool = new Pool(engine(), { waits: 3, milliseconds: 5 }, dying);
  usingKernel(randomRows(100_000, 3), (_kernel, values, next) => {
    const run = (threads) => pool.run("measure", values.length, 2, threads, [values.byteOffset, next.byteOffset]);
    // The caller does a job's every chunk until the worker has started.
    expect(() => {
      for (let job = 0; job < 500_000; job++) run(2);
    }).toThrow(/worker thread died/);
    expect(pool.workerCount).toBe(0);
    run(1);
    expect(pool.results[1]).toBe(values.subarray(0, 50_000).reduce((a, b) => Math.min(a, b)));
  });
});
