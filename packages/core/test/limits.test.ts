// The real limits take seconds to reach, so these tests lower them.
import { expect, test, vi } from "vitest";
import { defineModel } from "../src/index.js";
import { refusal } from "./support.js";

vi.mock("../src/limits.js", async (original) => {
  const real = await original();
  return { ...real, limits: { ...real.limits, states: 5000, exploredStates: 100 } };
});

const search = (start, outcomes, maxStates) => defineModel({ start, actions: () => ["go"], outcomes, maxStates });
const to = (step) => (state) => [{ probability: 1, next: step(state) }];
const count = to((state) => state + 1);

function* endless(entry) {
  for (let n = 0; ; n++) yield entry(n);
}

test("an endless search ends at the default, at `maxStates`, or at the most that a model may have", () => {
  expect(() => search([0], count)).toThrow(refusal("too-large", /found 101 states/));
  expect(() => search([0], count, 200)).toThrow(refusal("too-large", /found 201 states/));
  expect(() => search([0], count, Infinity)).toThrow(refusal("too-large", /found 5,001 states/));
});

test("a search ends sooner where its states grow long, or its rows do", () => {
  const longer = to((state) => [...state, 0]);
  const wider = (state) => Array.from({ length: state + 2 }, (_, next) => ({ probability: 1 / (state + 2), next }));
  // 1 + 2 + … + 69 parts pass 24 × 100, and 2 + 3 + … + 80 transitions pass 32 × 100.
  expect(() => search([[]], longer)).toThrow(refusal("too-large", /found 69 states/));
  expect(() => search([0], wider)).toThrow(refusal("too-large", /found 80 states/));
});

test("a search ends where its states grow deep", () => {
  const deeper = to((state) => [state]);
  expect(() => search([[]], deeper, 5000)).toThrow(refusal("too-large", /nested more than 256 deep/));
});

test("an endless list of first states, or of outcomes, is cut off", () => {
  const geometric = () => endless((n) => ({ probability: 0.5 ** (n + 1), next: 0 }));
  expect(() => search(endless(Number), count)).toThrow(refusal("too-large", /found 101 states/));
  expect(() => search([0], geometric)).toThrow(refusal("too-large", /State "0": .* Cut off the distribution's tail/));
});
