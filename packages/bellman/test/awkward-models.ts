// Models that random draws seldom give.

const modelOf = (choices) => ({
  states: [...new Set(choices.map(([state]) => state))],
  choices: choices.map(([state, action, reward, next]) => ({ state, action, reward, next })),
});

export const awkwardModels = Object.entries({
  "one state, with a tie near 1e9": modelOf([
    ["s", "a0", 1e9, { s: 1 }],
    ["s", "a1", 1e9 + 0.1, { s: 1 }],
    ["s", "a2", 1e9 + 0.1, { s: 1 }],
  ]),
  "equal rewards, so that every policy ties": modelOf([
    ["s", "a0", 0.1, { s: 0.25, t: 0.75 }],
    ["s", "a1", 0.1, { t: 1 }],
    ["t", "a0", 0.1, { s: 1 }],
    ["t", "a1", 0.1, { t: 1 }],
  ]),
  "rewards near 1e9 that differ by a little": modelOf([
    ["s", "a0", 1e9 + 1, { s: 0.5, t: 0.5 }],
    ["s", "a1", 1e9 + 2, { t: 1 }],
    ["t", "a0", 1e9 - 1, { s: 0.125, t: 0.875 }],
    ["t", "a1", 1e9 - 2, { s: 1 }],
  ]),
});

/** A shop with too many policies to enumerate, in which many orders share a row. */
export function shop(capacity) {
  const levels = Array.from({ length: capacity + 1 }, (_, stock) => stock);
  const choice = (stock, level) => {
    const left = [0, 1, 3, 7].map((wanted) => Math.max(0, level - wanted));
    const next = {};
    for (const rest of left) next[rest] = (next[rest] ?? 0) + 0.25;
    const income = left.reduce((sum, rest) => sum + 2 * (level - rest), 0);
    const cost = (level > stock ? 40 + 2 * (level - stock) : 0) + level / 8;
    return { state: String(stock), action: String(level), reward: income - cost, next };
  };
  const targets = (stock) => levels.filter((level) => level === stock || (level > stock && level % 6 === 0));
  return {
    states: levels.map(String),
    choices: levels.flatMap((stock) => targets(stock).map((level) => choice(stock, level))),
  };
}

/** The values of the best of a model's choices, by the plainest value iteration, until rounding stops it. */
export function iterateToTheEnd({ states, choices }, discount) {
  const rows = choices.map(({ state, reward, next }) => ({
    state: states.indexOf(state),
    reward,
    terms: Object.entries(next).map(([target, probability]) => ({ target: states.indexOf(target), probability })),
  }));
  let values = states.map(() => 0);
  for (let weight = 1; weight > Number.EPSILON; weight *= discount) {
    const best = states.map(() => -Infinity);
    for (const { state, reward, terms } of rows) {
      const mean = terms.reduce((sum, { target, probability }) => sum + probability * values[target], 0);
      best[state] = Math.max(best[state], reward + discount * mean);
    }
    values = best;
  }
  return values;
}
