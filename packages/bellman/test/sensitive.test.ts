import { complete, createTask, fromJson, nameRule, resolvePolicy } from "@mdpkit/core";
import { arbitraryModel, arbitraryPolicy, evaluateExactly, expectWithin, solveExactly } from "@mdpkit/testing";
import fc from "fast-check";
import { expect, test } from "vitest";
import { nearTieBound, optimiseBiasByTotals, RoundedAppraisal, uncounted } from "../src/index.js";
import { nastyModel, patient, search, unwritten } from "./support.js";

const bias = { criterion: "bias" };
const taskOf = (json) => createTask(unwritten(fromJson(json)), bias);
const modelsWith = (options) => fc.oneof(arbitraryModel(options), nastyModel(options));

test("the bound that leaves ties open covers the distance from any rule to the best", patient, () => {
  let tight = 0;
  const pairs = modelsWith({ objective: "max" }).chain((json) => fc.tuple(fc.constant(json), arbitraryPolicy(json)));
  const property = fc.property(pairs, ([json, policy]) => {
    const task = taskOf(json);
    const appraisal = complete(RoundedAppraisal.of(task, resolvePolicy(task.model, policy).ruleAt(1)));
    const bound = complete(nearTieBound(task, appraisal));
    if (bound === Infinity) return;
    if (bound < 1e-9) tight++;
    const [own, best] = [evaluateExactly(json, bias, policy), solveExactly(json, bias)];
    expectWithin([...own.gain, ...own.bias], [...best.gain, ...best.bias], bound);
  });
  fc.assert(property, { ...search, numRuns: 2 * search.numRuns });
  expect(tight).toBeGreaterThan(10);
});

test("where totals give the bias, they give the best, and so does their policy", patient, () => {
  let solved = 0;
  const property = fc.property(modelsWith({ objective: "max", shapes: ["absorbing"] }), (json) => {
    const task = taskOf(json);
    const answer = complete(uncounted(optimiseBiasByTotals(task)));
    if (!answer) return;
    solved++;
    const best = solveExactly(json, bias);
    const own = evaluateExactly(json, bias, nameRule(task.model, task.model, answer.rule));
    for (const found of [answer, own]) {
      expectWithin([...found.gain, ...found.bias], [...best.gain, ...best.bias], answer.errorBound);
    }
  });
  fc.assert(property, search);
  expect(solved).toBeGreaterThan(10);
});
