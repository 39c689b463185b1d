import { solve } from "mdpkit";
import { expect, test, vi } from "vitest";
import { caseOf } from "./support.js";

const loaded = vi.hoisted(() => vi.fn());
vi.mock("glpk.js/node", (original) => {
  loaded();
  return original();
});

test("glpk.js is loaded by the first solve that needs it, and by no other", async () => {
  const { model, problem } = caseOf("6.9.4-lp-constrained");
  await solve(model, { ...problem, constraints: undefined });
  await solve(model, { criterion: "average" });
  expect(loaded).not.toHaveBeenCalled();
  await solve(model, problem);
  expect(loaded).toHaveBeenCalledOnce();
});
