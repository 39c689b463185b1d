import { expect, test } from "vitest";
import { Kernel, kernelUsage, release } from "../src/index.js";
import { Heap } from "../src/runtime/heap.js";
import { expectClose, plainSweep, randomNumbers, randomRows, solveSystem, usingKernel } from "./support.js";

const smallHeap = () => new Heap(new WebAssembly.Memory({ initial: 1, maximum: 64, shared: true }));
const usedBytes = () => kernelUsage().usedBytes;

test("blocks never overlap, and all comes back", () => {
  const [heap, random, blocks] = [smallHeap(), randomNumbers(1), []];
  const empty = heap.used;
  for (let step = 1; step < 2000; step++) {
    if (blocks.length > 0 && random() < 0.48) {
      const [{ view, mark }] = blocks.splice(Math.floor(random() * blocks.length), 1);
      expect(view.every((word) => word === mark)).toBe(true);
      heap.free(view.byteOffset);
    } else {
      const length = Math.floor(random() * 2000);
      const address = heap.allocate(4 * length);
      blocks.push({ view: new Uint32Array(heap.buffer, address, length).fill(step), mark: step });
    }
  }
  for (const { view } of blocks) heap.free(view.byteOffset);
  expect(heap.used).toBe(empty);
});

test("a full heap drops what is cached, and then says too-large with the limit", () => {
  const heap = smallHeap();
  const cached = [heap.allocate(3e6)];
  heap.reclaim = () => cached.splice(0).map((address) => heap.free(address)).length > 0;
  expect(heap.allocate(3e6)).toBeGreaterThan(0);
  const refusal = { code: "too-large", message: expect.stringContaining("4 GiB") };
  expect(() => heap.allocate(3e6)).toThrow(expect.objectContaining(refusal));
});

test("a model's layout is kept between solves, until it is released", () => {
  const [before, rows] = [usedBytes(), randomRows(2000, 1)];
  solveSystem(rows, 0.9, new Float64Array(2000).fill(1));
  const kept = usedBytes();
  expect(kept - before).toBeGreaterThan(12 * rows.targets.length);
  solveSystem({ ...rows, rewards: rows.rewards.slice() }, 0.9, new Float64Array(2000).fill(1));
  expect(usedBytes()).toBe(kept);
  release(rows);
  expect(usedBytes()).toBe(before);
});

test("releasing a model in use leaves its solve whole", () => {
  const [before, rows] = [usedBytes(), randomRows(2000, 2)];
  usingKernel(rows, (kernel, values, next, rule) => {
    release(rows);
    usingKernel(randomRows(50, 3), () => {});
    kernel.sweep(values, 0.9, next, rule);
    expectClose(next, plainSweep(rows, values, 0.9).next);
  });
  expect(usedBytes()).toBe(before);
});

test("the cache is bounded", () => {
  const [before, rows] = [usedBytes(), randomRows(500, 4)];
  for (let copy = 0; copy < 100; copy++) new Kernel({ ...rows, probabilities: rows.probabilities.slice() }).close();
  expect(usedBytes() - before).toBeLessThan(10 * 16 * rows.targets.length);
});
