// Models with the same actions in every state, for the monotone methods.

/** Gives every state as many actions as any has, by repeating its own. */
export function withCommonActions(model) {
  const own = model.states.map((state) => model.choices.filter((choice) => choice.state === state));
  const length = Math.max(...own.map((choices) => choices.length));
  const padded = (choices) => Array.from({ length }, (_, k) => ({ ...choices[k % choices.length], action: `a${k}` }));
  return { ...model, choices: own.flatMap(padded) };
}

/** Section 4.7.5: a machine that wears, and costs more to run the more worn it is. */
export function replacement(size, { price = 6, actions = ["keep", "replace"], objective = "max" } = {}) {
  const states = Array.from({ length: size }, (_, wear) => `w${wear}`);
  const choice = (wear, action) => {
    const from = action === "keep" ? wear : 0;
    const cost = from + (action === "keep" ? 0 : price);
    const next = from === size - 1 ? { [states[from]]: 1 } : { [states[from]]: 0.25, [states[from + 1]]: 0.75 };
    return { state: states[wear], action, reward: objective === "max" ? -cost : cost, next };
  };
  return { objective, states, choices: states.flatMap((_, wear) => actions.map((action) => choice(wear, action))) };
}
