import { flagName } from "@mdpkit/core";
import { standardRegistry } from "mdpkit";
import { expect, test } from "vitest";
import { linkTo, routeOf } from "../src/question/link.js";
import { CRITERION_SETTINGS, problemOf } from "../src/question/settings.js";

test("a link restores a model's parameters, settings and tab", () => {
  const subject = { kind: "plugin", name: "stopping", parameters: { states: "a&b, #c? 100%", fee: "1/3" } };
  const question = { subject, settings: { criterion: "discounted", discount: "0.9" } };
  expect(routeOf(linkTo(question, "race"))).toEqual({ page: "workbench", question, tab: "race" });
});

test("a link restores an edited table", () => {
  const rows = [
    ["state", "action"],
    ['"quoted", and = more', ""],
  ];
  const question = { subject: { kind: "table", rows }, settings: { "max:a:b": "2" } };
  expect(routeOf(linkTo(question)).question).toEqual(question);
});

test("links keep their form, and leave out files and blanks", () => {
  const parameters = { "fixed-cost": "100", price: " ", demand: { id: 1, file: new File([], "sales.csv") } };
  const link = linkTo({ subject: { kind: "plugin", name: "inventory", parameters }, settings: { horizon: "6" } });
  expect(link).toBe("#/model/inventory?fixed-cost=100&horizon=6");
});

test.each(["[[1]]", "[]", "[[]]", '["ab"]', '[["a"],["b","c"]]', "null", "{"])("the table %s is refused", (table) => {
  expect(routeOf(`#/own?table=${table}`).page).toBe("lost");
});

test("no parameter of a standard model has the name of a setting", () => {
  const flags = standardRegistry()
    .list("model")
    .flatMap(({ parameters }) => Object.keys(parameters).map(flagName));
  expect(flags.filter((flag) => CRITERION_SETTINGS.includes(flag))).toEqual([]);
});

test("settings become a problem, with what is no number left for the library to refuse", () => {
  const settings = { "discount-rate": "1/4", horizon: "x", order: "", start: "a", "min:c": "0", "max:c": "2" };
  expect(problemOf(settings)).toEqual({
    discountRate: 0.25,
    horizon: "x",
    initial: { a: 1 },
    constraints: [{ cost: "c", min: 0, max: 2 }],
  });
});
