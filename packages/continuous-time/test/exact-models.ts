import { arbitraryModel, Fraction } from "@mdpkit/testing";
import fc from "fast-check";

const q = (figure = 0) => new Fraction(figure);
const text = (fraction) => fraction.toFraction();

/** Random models given by rates. Every figure is a double exactly, and some choices never end. */
export function arbitraryRateModel({ speeds = [0, 0.25, 1, 3, 8], rewardSign = undefined } = {}) {
  const least = rewardSign ? 0 : -4;
  const sign = rewardSign === "non-positive" ? -1 : 1;
  const amount = fc.integer({ min: least, max: 4 }).map((n) => sign * n + 0);
  return arbitraryModel({ probabilities: "dyadic" }).chain((model) =>
    fc.tuple(...model.choices.map(() => fc.tuple(fc.constantFrom(...speeds), amount, amount))).map((extras) => ({
      ...model,
      time: "continuous",
      choices: model.choices.map(({ state, action, next }, i) => {
        const [speed, reward, rewardRate] = extras[i];
        const rates = Object.entries(next).map(([to, p]) => [to, q(p).valueOf() * speed]);
        return { state, action, reward, rewardRate, rates: Object.fromEntries(rates) };
      }),
    })),
  );
}

export const totalRate = (choice) => Object.values(choice.rates).reduce((a, b) => a + b, 0);

/** The same process, written with exponential sojourns. No choice may be endless. */
export function asSemiMarkov(model) {
  const choices = model.choices.map(({ rates, ...choice }) => {
    const rate = totalRate({ rates });
    const next = Object.fromEntries(Object.entries(rates).map(([to, own]) => [to, own / rate]));
    return { ...choice, next, sojourn: { type: "exponential", rate } };
  });
  return { ...model, time: "semi-markov", choices };
}

/** Uniformization in fractions. Under the average criterion, rewards are per unit of time. */
export function uniformisedExactly(model, clock, discountRate = 0) {
  const choices = model.choices.map((choice) => {
    const { state, action, reward, rewardRate, rates } = choice;
    const next = Object.fromEntries(Object.entries(rates).map(([to, rate]) => [to, q(rate).div(clock)]));
    next[state] = (next[state] ?? q()).add(q(clock).sub(totalRate(choice)).div(clock));
    const flow = q(reward)
      .mul(q(discountRate).add(totalRate(choice)))
      .add(rewardRate);
    return {
      ...{ state, action, reward: text(discountRate ? flow.div(q(clock).add(discountRate)) : flow) },
      next: Object.fromEntries(
        Object.entries(next)
          .filter(([, p]) => !p.equals(0))
          .map(([to, p]) => [to, text(p)]),
      ),
    };
  });
  return { ...model, time: "discrete", choices };
}

/** The chain of decisions in fractions. No choice may be endless. */
export function embeddedExactly(model) {
  const choices = model.choices.map(({ state, action, reward, rewardRate, rates }) => {
    const rate = totalRate({ rates });
    const next = Object.entries(rates).map(([to, own]) => [to, text(q(own).div(rate))]);
    return { state, action, reward: text(q(rewardRate).div(rate).add(reward)), next: Object.fromEntries(next) };
  });
  return { ...model, time: "discrete", choices };
}

/**
 * A randomised policy as a chain with nothing left to choose: a state for each choice, entered with the chance that
 * the policy gives it. `weightsOf(state)` is then the start that stands for a state.
 */
export function withPolicyInStates(model, policy) {
  const weightsOf = (state) => {
    const rule = policy[state];
    if (rule === null || rule === undefined) return [[state, 1]];
    const shares = typeof rule === "string" ? [[rule, 1]] : Object.entries(rule);
    return shares.map(([action, share]) => [`${state} ${action}`, q(share).valueOf()]);
  };
  const choices = model.choices.map((choice) => ({
    ...choice,
    state: `${choice.state} ${choice.action}`,
    rates: Object.fromEntries(
      Object.entries(choice.rates).flatMap(([to, rate]) => weightsOf(to).map(([name, share]) => [name, rate * share])),
    ),
  }));
  const terminal = model.states.filter((state) => !model.choices.some((choice) => choice.state === state));
  const states = [...choices.map(({ state }) => state), ...terminal];
  const mix = (figures) =>
    model.states.map((state) =>
      weightsOf(state).reduce((sum, [name, share]) => sum.add(figures[states.indexOf(name)].mul(share)), q()),
    );
  return { chain: { ...model, states, choices }, mix };
}
