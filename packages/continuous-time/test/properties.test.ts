import { arbitraryPolicy, evaluateExactly, expectWithin, solveExactly, toNumber } from "@mdpkit/testing";
import fc from "fast-check";
import { fromJson, solve } from "mdpkit";
import { expect, test } from "vitest";
import { uniformise } from "../src/index.js";
import {
  arbitraryRateModel,
  asSemiMarkov,
  embeddedExactly,
  uniformisedExactly,
  withPolicyInStates,
} from "./exact-models.js";

const check = (arbitrary, predicate) =>
  fc.assert(fc.asyncProperty(arbitrary, predicate), { seed: 11, numRuns: Number(process.env.RUNS ?? 40) });
const MOVING = [0.25, 1, 3, 8];
const STIFF = [2 ** -10, 1, 2 ** 20];
const RATE = 0.125;
const AVERAGE = { criterion: "average" };
const onlyRule = (model) => Object.fromEntries(model.choices.map(({ state, action }) => [state, action]));
const withPolicy = (models) => models.chain((m) => fc.tuple(fc.constant(m), arbitraryPolicy(m, { randomised: true })));

test.each([
  ["ordinary", undefined, 8],
  ["stiff", STIFF, 2 ** 20],
])("the bound holds, and is met, on %s models", async (_, speeds, clock) => {
  await check(arbitraryRateModel({ speeds }), async (json) => {
    const discounted = await solve(fromJson(json), { criterion: "discounted", discountRate: RATE });
    const problem = { criterion: "discounted", discount: `${8 * clock}/${8 * clock + 1}` };
    const uniform = uniformisedExactly(json, clock, RATE);
    const { values } = solveExactly(uniform, problem);
    expectWithin(discounted.values, values, discounted.errorBound);
    expectWithin(evaluateExactly(uniform, problem, discounted.policy).values, values, discounted.errorBound);
    expect(discounted.converged).toBe(true);

    const average = await solve(fromJson(json), AVERAGE);
    const { gain } = solveExactly(uniformisedExactly(json, clock), AVERAGE);
    expectWithin(average.gain, gain, average.errorBound);
    expectWithin(
      evaluateExactly(uniformisedExactly(json, clock), AVERAGE, average.policy).gain,
      gain,
      average.errorBound,
    );
    expect(average.converged).toBe(true);
  });
});

test("the bias is that of the policy returned, in units of reward", async () => {
  await check(arbitraryRateModel({ speeds: MOVING }), async (json) => {
    const solution = await solve(fromJson(json), AVERAGE);
    const { bias } = evaluateExactly(uniformisedExactly(json, 8), AVERAGE, solution.policy);
    expectWithin(
      solution.bias,
      bias.map((figure) => figure.div(8)),
      1e-6,
    );
  });
});

test.each(["non-negative", "non-positive", undefined])(
  "totals of %s rewards are within their bound",
  async (rewardSign) => {
    await check(arbitraryRateModel({ speeds: MOVING, rewardSign }), async (json) => {
      const optimum = solveExactly(embeddedExactly(json), { criterion: "total" });
      fc.pre(!optimum.mayRefuse && !optimum.values.includes(undefined));
      const solution = await solve(fromJson(json), { criterion: "total" });
      if (!rewardSign && solution.errorBound === Infinity) return expect(solution.warnings.join()).toMatch(/cancel/);
      expectWithin(solution.values, optimum.values, solution.errorBound);
      expect(solution.converged).toBe(true);
    });
  },
);

test("the semi-Markov and the uniformized routes agree", async () => {
  await check(arbitraryRateModel({ speeds: MOVING }), async (json) => {
    const [rates, sojourns] = [fromJson(json), fromJson(asSemiMarkov(json))];
    const stepped = uniformise(rates, { discountRate: RATE });
    const viaSteps = await solve(stepped.model, { criterion: "discounted", discount: stepped.discount });
    const viaSojourns = await solve(sojourns, { criterion: "discounted", discountRate: RATE });
    expectWithin(viaSojourns.values, viaSteps.values, 2e-6);

    const { model, rate } = uniformise(rates, { rate: 10 });
    const perStep = await solve(model, AVERAGE, { epsilon: 1e-8 });
    expectWithin(
      (await solve(sojourns, AVERAGE)).gain,
      perStep.gain.map((gain) => gain * rate),
      2e-6,
    );
  });
});

test("a randomised policy draws its action at each decision, and keeps it until the next", async () => {
  await check(withPolicy(arbitraryRateModel()), async ([json, policy]) => {
    const { chain, mix } = withPolicyInStates(json, policy);
    const discounted = await solve(fromJson(json), { criterion: "discounted", discountRate: RATE, policy });
    const problem = { criterion: "discounted", discount: "64/65" };
    const { values } = evaluateExactly(uniformisedExactly(chain, 8, RATE), problem, onlyRule(chain));
    expectWithin(discounted.values, mix(values), discounted.errorBound);

    const average = await solve(fromJson(json), { ...AVERAGE, policy });
    const { gain } = evaluateExactly(uniformisedExactly(chain, 8), AVERAGE, onlyRule(chain));
    expectWithin(average.gain, mix(gain), average.errorBound);
    expect(discounted.converged && average.converged).toBe(true);
  });
});

test("a randomised policy's bias is right, also where its actions lead to different gains", async () => {
  await check(withPolicy(arbitraryRateModel({ speeds: MOVING })), async ([given, policy]) => {
    // Without lump sums, the bias of a state is the mean of those of its choices.
    const json = { ...given, choices: given.choices.map((choice) => ({ ...choice, reward: 0 })) };
    const evaluate = (model) => {
      const { chain, mix } = withPolicyInStates(model, policy);
      const { gain, bias } = evaluateExactly(uniformisedExactly(chain, 8), AVERAGE, onlyRule(chain));
      return { gain: mix(gain).map(toNumber), bias: mix(bias).map((figure) => toNumber(figure) / 8) };
    };
    const { bias } = evaluate(json);
    // The states' own figures must average 0 over time. Their average is the gain of earning them as a rate.
    const choices = json.choices.map((choice) => ({ ...choice, rewardRate: bias[json.states.indexOf(choice.state)] }));
    const { gain: average } = evaluate({ ...json, choices });
    const centred = bias.map((figure, state) => figure - average[state]);
    expectWithin((await solve(fromJson(json), { ...AVERAGE, policy })).bias, centred, 1e-6);
  });
});
