import { loadCases } from "@mdpkit/testing";
import Ajv from "ajv";
import { expect, test } from "vitest";
import schema from "../model.schema.json";
import { FIELDS } from "../src/json/fields.js";

const fits = new Ajv({ strictTypes: false }).compile(schema);

test("the schema has the fields that the reader takes", () => {
  for (const [part, fields] of Object.entries(FIELDS)) {
    expect(Object.keys(schema.definitions[part].properties).sort()).toEqual(Object.keys(fields).sort());
  }
});

test("every case fits the schema, and a misspelt field does not", () => {
  for (const { name, ...document } of loadCases())
    expect([name, fits(document), fits(document.model)]).toEqual([name, true, true]);
  expect(fits({ states: ["s"], choices: [{ state: "s", action: "a", next: { s: 1 }, rewrad: 1 }] })).toBe(false);
});
