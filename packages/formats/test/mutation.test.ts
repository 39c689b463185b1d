import { isMdpError } from "@mdpkit/core";
import { readPolicy, readTable, textSource } from "@mdpkit/formats";
import fc from "fast-check";
import { expect, test } from "vitest";
import { read } from "./helpers.js";
import { POMDP, SPECIMENS, TOOLBOX } from "./specimens.js";

const PIECES = [
  ..."\n\r\t ,;:\"'[]{}*#@-/.019e\0é",
  "",
  "",
  "null",
  "true",
  "[]",
  "{}",
  "NaN",
  "1e999",
  "1/0",
  "99999999999999999999",
  "__proto__",
  "uniform",
  "identity",
  "state",
  "T:",
];
const edits = fc.array(fc.tuple(fc.nat(9999), fc.nat(3), fc.constantFrom(...PIECES)), { minLength: 1, maxLength: 3 });
const settings = { seed: 6, numRuns: 200 };

/** Replaces a word or mark, inserts beside one, or repeats or drops a line. */
function mutated(text, changes) {
  return changes.reduce((current, [at, kind, piece]) => {
    const parts = (kind < 3 ? current.match(/"\w*"|[\w.]+|[\s\S]/g) : current.split(/(?<=\n)/)) ?? [""];
    const old = parts[at % parts.length];
    parts[at % parts.length] = [piece, piece, old + piece, piece.length === 1 ? "" : old + old][kind];
    return parts.join("");
  }, text);
}

function expectPlaced(error) {
  if (!isMdpError(error)) throw error;
  expect(error.line).toBeGreaterThan(0);
  expect(error.message).toContain(`line ${error.line}`);
}

function expectValid({ model }) {
  expect(model.rewards.every(Number.isFinite) && model.targets.every((target) => target < model.stateCount)).toBe(true);
  for (let choice = 0; choice < model.rewards.length; choice++) {
    const row = model.probabilities.subarray(model.choiceOffsets[choice], model.choiceOffsets[choice + 1]);
    expect(row.reduce((sum, p) => sum + Math.abs(p), 0)).toBeCloseTo(1, 12);
  }
}

const SEMI_MARKOV = JSON.stringify(
  {
    problem: { criterion: "average", constraints: [{ cost: "c", max: 1 }], initial: { s: 1 } },
    model: {
      time: "semi-markov",
      states: ["s"],
      labels: { l: ["s"] },
      terminal: { s: 1 },
      choices: [
        {
          state: "s",
          action: "a",
          epoch: 1,
          costs: { c: 1 },
          next: { s: 1 },
          sojourn: { type: "discrete", times: [1], probabilities: [1] },
        },
      ],
    },
  },
  null,
  1,
);
const FILES = {
  ...SPECIMENS,
  "m.pomdp": { text: POMDP },
  "toolbox.json": { text: TOOLBOX },
  "timed.json": { text: SEMI_MARKOV },
};

test.each(Object.entries(FILES))(
  "%s, mutated, gives a valid model or an error with its line",
  async (name, { text, siblings }) => {
    const files = Object.entries({ [name]: text, ...siblings });
    await fc.assert(
      fc.asyncProperty(fc.constantFrom(...files), edits, ([victim, body], changes) => {
        const { [name]: main, ...others } = { ...Object.fromEntries(files), [victim]: mutated(body, changes) };
        return read(main, name, {}, others).then(expectValid, expectPlaced);
      }),
      settings,
    );
  },
);

test.each([
  [readPolicy, "epoch,state,action,probability\n1,s,a,0.5\n1,s,b,0.5\n2,s,a,1\n"],
  [readPolicy, '{"criterion": "total", "policy": {"s": "a"}, "epochs": [{"policy": {"s": "a"}}]}'],
  [readTable, 'Sales\n\nday;sold\n2024-01-01;"1,5"\n2024-01-02;3\n'],
])("%o, fed mutated text, throws only errors with a line", async (reader, text) => {
  await fc.assert(
    fc.asyncProperty(edits, (changes) =>
      reader(textSource(mutated(text, changes))).then((value) => void expect(value).toBeTypeOf("object"), expectPlaced),
    ),
    settings,
  );
});
