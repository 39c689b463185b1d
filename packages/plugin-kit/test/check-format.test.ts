import { fromJson, withObjective } from "@mdpkit/core";
import { standardFormats } from "@mdpkit/formats";
import { checkFormat } from "@mdpkit/plugin-kit";
import { expect, test } from "vitest";
import reader from "../templates/format/index.js";
import { failedChecks } from "./faults.js";

const [json] = standardFormats();
const sample = {
  files: [{ name: "a.moves", content: "# plugin-name\ncafé stay café 2\ncafé go end 1\n" }],
  model: {
    states: ["end", "café"],
    choices: [
      { state: "café", action: "go", reward: 1, next: { end: 1 } },
      { state: "café", action: "stay", reward: 2, next: { café: 1 } },
    ],
  },
};
const writing = (change) => ({ ...json, write: ({ model }, name) => json.write({ model: change(model) }, name) });
const catching = (recover) => ({ ...json, read: (source, options) => json.read(source, options).catch(recover) });

test("a format that only reads passes on its samples, whatever their order", async () => {
  expect((await checkFormat(reader(), { samples: [sample] })).passed).toBe(2);
});

test("it fails with no samples, and on one that it misreads", async () => {
  expect(await failedChecks(checkFormat(reader()))).toEqual(["values"]);
  const other = { ...sample, model: { ...sample.model, choices: sample.model.choices.slice(1) } };
  expect(await failedChecks(checkFormat(reader(), { samples: [other] }))).toEqual(["values"]);
});

test.each([
  ["declaration", "an extension with no dot", { ...json, extensions: ["json"] }],
  ["recognition", "not knowing its own files", { ...json, recognise: () => 0 }],
  ["recognition", "claiming every file", { ...json, recognise: () => 1 }],
  [
    "round-trip",
    "rounded rewards",
    writing((model) => ({ ...model, written: undefined, rewards: model.rewards.map(Math.fround) })),
  ],
  ["round-trip", "a lost objective", writing((model) => withObjective(model, "max"))],
  [
    "round-trip",
    "reading the first chunk only",
    {
      ...json,
      read(source, options) {
        async function* chunks() {
          yield (await source.chunks().next()).value ?? new Uint8Array();
        }
        return json.read({ ...source, chunks }, options);
      },
    },
  ],
  ["refusals", "a crash on a damaged file", catching(() => JSON.parse("{"))],
  ["refusals", "a model from any file", catching(() => ({ model: fromJson(sample.model) }))],
])("%s: %s", async (check, _, plugin) => {
  expect(await failedChecks(checkFormat(plugin, { randomModels: 8 }))).toEqual([check]);
});
