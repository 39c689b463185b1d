import { afterEach, beforeEach, expect, test, vi } from "vitest";
import { WorkerClient } from "../src/client/worker-client.js";

beforeEach(() => vi.useFakeTimers());
afterEach(() => vi.useRealTimers());

function setUp() {
  const workers = [];
  const client = new WorkerClient(() => {
    const worker = { postMessage: vi.fn(), terminate: vi.fn(), reply: (data) => worker.onmessage({ data }) };
    workers.push(worker);
    return worker;
  });
  const [older, newer] = [vi.fn(), vi.fn()];
  const cancelOlder = client.start("describe", "older", older);
  client.start("describe", "newer", newer);
  return { workers, older, newer, cancelOlder };
}

test("a cancelled job is not heard from, even if it finishes last", () => {
  const { workers, older, newer, cancelOlder } = setUp();
  cancelOlder();
  workers[0].reply({ id: 2, type: "done", output: "new" });
  workers[0].reply({ id: 1, type: "done", output: "old" });
  vi.runAllTimers();
  expect(older).not.toHaveBeenCalled();
  expect(newer.mock.calls).toEqual([[{ type: "done", output: "new" }]]);
  expect(workers[0].terminate).not.toHaveBeenCalled();
});

test("a worker that does not heed a cancellation is replaced, and the other jobs start again", () => {
  const { workers, newer, cancelOlder } = setUp();
  cancelOlder();
  vi.runAllTimers();
  expect(workers[0].terminate).toHaveBeenCalled();
  expect(workers[1].postMessage.mock.calls).toEqual([[{ type: "start", id: 2, name: "describe", input: "newer" }]]);
  workers[1].reply({ id: 2, type: "done", output: "new" });
  expect(newer).toHaveBeenCalledOnce();
});

test("when the worker dies, its jobs fail and do not hang", () => {
  const { workers, older, newer } = setUp();
  workers[0].onerror();
  for (const listener of [older, newer]) expect(listener.mock.calls[0][0].type).toBe("failed");
});
