import { expect, test } from "vitest";
import { folderWith, mdpkit, TWO_STATES } from "./helpers.js";

async function expectRefusal(args, input, message) {
  const { status, stdout, stderr } = await mdpkit(args, input);
  expect([status, stdout]).toEqual([2, ""]);
  expect(stderr).toMatch(message);
  expect(stderr.trim().split("\n")).toHaveLength(1);
  const json = await mdpkit(`--json ${args}`, input);
  expect(json.status).toBe(2);
  expect(JSON.parse(json.stdout).error).toMatchObject({ code: expect.any(String), message });
}

test.each([
  ["slove", /Unknown command 'slove'. Did you mean solve\?/],
  ["solve", /Missing required argument 'file'/],
  ["solve no-such.csv --discount 0.9", /no-such.csv.*no such file/],
  ["solve -", /no criterion.*--discount/],
  ["solve - extra", /Too many arguments/],
  ["solve - --discuont 0.9", /Unknown option '--discuont'. Did you mean --discount\?/],
  ["solve - --discount", /--discount.*missing/],
  ["solve - --discount 0,9", /--discount.*'0,9'.*a number/],
  ["solve - --discount 1", /total.*average/],
  ["solve - --discount -0.5", /discount is -0.5/],
  ["solve - --horizon 2.5", /--horizon.*whole number/],
  ["solve - --horizon 1e12", /horizon × states/],
  ["solve - --criterion best", /Allowed choices are finite-horizon/],
  ["solve - --discount 0.9 --epsilon 0", /epsilon is 0/],
  ["solve - --discount 0.9 --solver quick", /no solver named "quick".*policy-iteration/],
  ["solve - --discount 0.9 --format excel", /no format named "excel"/],
  ["solve - --discount 0.9 --out result.txt", /\.csv, \.json, \.dot/],
  ["solve - --discount 0.9 --out no/such/result.csv", /folder does not exist/],
  ["solve - --discount 0.9 --policy -", /only one file/],
  ["solve - --discount 0.9 --initial s3", /"s3" is not a state/],
  ["solve - --discount 0.9 --initial s1=0.5 --initial s2=0.4", /initial distribution/],
  ["solve - --discount 0.9 --constraint lost", /lost<=0.025/],
  ["solve - --discount 0.9 --constraint lost<=1 --initial s1", /no cost named "lost"/],
  ["model inventry --demand poisson:3", /no model named "inventry".*inventory/],
  ["model --demand poisson:3", /Name a model/],
  ["model inventory --holding-cost -1", /holding-cost is "-1".*from 0/],
  ["model inventory --holding 1", /Unknown option '--holding'/],
  ["model inventory --demand no-such.csv", /no-such.csv.*no such file/],
  ["model secretary --objective min", /its own objective/],
  ["simulate inventry", /inventry.*no such file/],
  ["solve - --discount-rate 0.1", /per step/],
  ["convert - no/model.json --discount 7", /discount is 7/],
  ["plugins --reddis=redis://:secret@host", /'--reddis=redis:\/\/…@host'/],
  ["convert -", /Name one file to write/],
  ["convert - model.xls", /No format writes/],
  ["plugins --plugin ./no-such.mjs", /no-such.mjs.*cannot be loaded/],
])("mdpkit %s is refused in one line", (args, message) => expectRefusal(args, TWO_STATES, message));

test.each([
  [TWO_STATES.replace("s2,0.5", "s2,0.4"), /line \d.*"s1".*"a11".*0\.9/],
  [TWO_STATES.replace("s2,0.5", "s2,-0.5"), /line 3/],
  [TWO_STATES.replace("1,10", "1,NaN"), /line 4/],
  ['{"states":["a"],"choices":[{"state":"a","action":"x","next":{"b":1}}]}', /"b"/],
  ["", /empty/],
])("a bad model is refused with its place: %#", (text, message) =>
  expectRefusal("solve - --discount 0.9", text, message),
);

test("a solver that declines is no fault of the input", async () => {
  const { status, stdout } = await mdpkit("solve - --discount 0.9 --solver backward-induction --json", TWO_STATES);
  expect([status, JSON.parse(stdout).error.code]).toEqual([1, "unsupported"]);
});

test.each([
  ['{"price": null}', /price is null/],
  ['{"criterion": "Average"}', /no criterion "Average"/],
  ['{"fixedCost": 1, "fixed-cost": 2}', /fixed-cost is given twice/],
  ['{"colour": 1}', /no parameter "colour"/],
  ["[1]", /Parameters are an object/],
])("the parameters %s are refused", (text, message) => expectRefusal("model inventory --params -", text, message));

test.each([
  ["solve - --discount 0.9 --policy", "state,action\ns1,wait\n", /no action "wait"/],
  ["solve - --discount 0.9 --compare", '{"s3": "a11"}', /names the state "s3"/],
  ["solve - --horizon 2 --policy", '[{"s1": "a11"}, {}]', /at epoch 2/],
  ["solve - --horizon 3 --policy", '[{"s1": "a11"}]', /has 1 rule\./],
  ["simulate - --discount 0.9 --policy", '{"s1": {"a11": 0.5}}', /sum to 0.5/],
  ["solve - --discount 0.9 --policy", '{"version": 2, "criterion": "total", "policy": {}}', /version is 2/],
  ["model inventory --params", '{"holdingCost": -1}', /holding-cost is -1/],
  ["model inventory --params", '{"discount": 2}', /discount is 2/],
  ["model inventory --params", '{"colour": 2}', /no parameter "colour"/],
  ["solve", '{"model": {"states": ["a"], "choices": []}, "problem": {"discount": 1}}', /discounts nothing/],
  ["solve", '{"version": 2, "states": ["a"], "choices": [], "beliefs": []}', /version is 2/],
  ["solve", '{"criterion": "total", "policy": {"a": null}}', /a result, not a model/],
])("mdpkit %s names the file that holds %s", async (args, content, message) => {
  const file = folderWith({ saved: content })("saved");
  const { status, stdout, stderr } = await mdpkit([args, [file], "--json"], TWO_STATES);
  expect([status, JSON.parse(stdout).error.file]).toEqual([2, file]);
  expect(stderr).toContain(file);
  expect(stderr).toMatch(message);
});

test("a file is not blamed for the flag that overrides it", () =>
  expectRefusal("model inventory --params - --price -1", '{"price": 3}', /^(mdpkit: )?The parameter price/));
