import { spawnSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { afterAll, expect, it } from "vitest";

const folder = mkdtempSync(join(tmpdir(), "mdpkit-bench-test-"));
afterAll(() => rmSync(folder, { recursive: true }));

function bench(...args) {
  const main = fileURLToPath(new URL("../dist/main.js", import.meta.url));
  return spawnSync(process.execPath, [main, "--quick", "--out", ".", ...args], { cwd: folder, encoding: "utf8" });
}

function race(name, body, ...flags) {
  const source = `export default { kind: "solver", name: "${name}", description: "", criteria: ["discounted"],
    suitability: () => 0, async *solve({ model, problem }, { solve }) { ${body} } };`;
  writeFileSync(join(folder, `${name}.mjs`), source);
  const { status } = bench("solvers", "--model", "grid", "--plugin", `./${name}.mjs`, "--solver", name, ...flags);
  return {
    status,
    measurements: JSON.parse(readFileSync(join(folder, "results.json"), "utf8")).suites[0].measurements,
  };
}

it("times a plugin whose answer is right", () => {
  const { status, measurements } = race("honest", "return solve(model, problem);", "--limit", "30");
  expect(status).toBe(0);
  expect(measurements).toMatchObject([{ method: "honest", status: "ok", seconds: expect.any(Number) }]);
});

it("fails, and gives no time, where a plugin's answer is wrong", () => {
  const body = "const answer = await solve(model, problem); answer.values[3] += 1e-5; return answer;";
  const { status, measurements } = race("liar", body, "--limit", "30");
  expect(status).toBe(1);
  expect(measurements).toMatchObject([{ status: "wrong" }]);
  expect(measurements[0]).not.toHaveProperty("seconds");
});

it("cuts off a plugin that never returns, and does not fail", () => {
  expect(race("endless", "for (;;);", "--limit", "0.2")).toMatchObject({
    status: 0,
    measurements: [{ status: "cut off", limit: 0.2 }],
  });
});

it.each([
  [["nonsense"], "peers"],
  [["--limit", "0"], "above 0"],
  [["--plugin", "./absent.mjs"], "absent.mjs"],
  [["criteria", "--model", "absent"], "Nothing matches"],
])("refuses %j", (args, words) => {
  expect(bench(...args)).toMatchObject({ status: 2, stderr: expect.stringContaining(words) });
});
