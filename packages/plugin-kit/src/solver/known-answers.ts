// Problems with answers in closed form: from Puterman (1994), where a number is given, or worked by hand.
import type { JsonChoice, JsonModel } from "@mdpkit/core";
import type { KnownAnswer } from "./trial.js";

type Move = [state: string, action: string, reward: number, next: string];

function deterministic(...moves: Move[]): JsonModel {
  return {
    states: [...new Set(moves.map(([state]) => state))],
    choices: moves.map(([state, action, reward, next]) => ({ state, action, reward, next: { [next]: 1 } })),
  };
}

/** Example 3.1.1, with the costs of 6.9.4. */
const twoStates = (): JsonModel => ({
  states: ["s1", "s2"],
  choices: [
    { state: "s1", action: "a11", reward: 5, next: { s1: 0.5, s2: 0.5 }, costs: { c: 3 } },
    { state: "s1", action: "a12", reward: 10, next: { s2: 1 }, costs: { c: 2 } },
    { state: "s2", action: "a21", reward: -1, next: { s2: 1 }, costs: { c: 1 } },
  ],
});

function optima(): KnownAnswer[] {
  const model = twoStates();
  const lateOffer: JsonChoice = { state: "s2", action: "cash", epoch: 2, reward: 7, next: { s2: 1 } };
  return [
    {
      title: "two decisions (3.1)",
      model,
      problem: { criterion: "finite-horizon", horizon: 2 },
      expect: { values: { s1: 9.5, s2: -2 }, actions: { s1: ["a11"] } },
    },
    {
      title: "a choice that is open at one epoch only",
      model: { ...model, choices: [...model.choices, lateOffer] },
      problem: { criterion: "finite-horizon", horizon: 2 },
      expect: { values: { s1: 17, s2: 6 }, actions: { s1: ["a12"] } },
    },
    {
      title: "an impatient discount (6.2.4)",
      model,
      problem: { criterion: "discounted", discount: 0.5 },
      expect: { values: { s1: 9, s2: -2 }, actions: { s1: ["a12"] } },
    },
    {
      title: "a patient discount (6.3.2)",
      model,
      problem: { criterion: "discounted", discount: 0.95 },
      expect: { values: { s1: "-60/7", s2: -20 }, actions: { s1: ["a11"] } },
    },
    {
      title: "a given policy (6.1)",
      model,
      problem: { criterion: "discounted", discount: 0.9, policy: { s1: "a11" } },
      expect: { values: { s1: "10/11", s2: -10 } },
    },
    {
      title: "an action that conserves value and never earns it (7.2.2)",
      model: deterministic(["s1", "wait", 0, "s1"], ["s1", "cash", 1, "s2"], ["s2", "rest", 0, "s2"]),
      problem: { criterion: "total" },
      expect: { values: { s1: 1, s2: 0 }, actions: { s1: ["cash"] } },
    },
    {
      title: "a poor policy that cannot be improved in one step (7.3.4)",
      model: deterministic(
        ["s1", "leave", -1, "s2"],
        ["s1", "stay", 0, "s1"],
        ["s2", "stay", 0, "s2"],
        ["s2", "back", -3, "s1"],
      ),
      problem: { criterion: "total" },
      expect: { values: { s1: 0, s2: 0 }, actions: { s1: ["stay"], s2: ["stay"] } },
    },
    {
      title: "rewards that cancel for ever",
      model: deterministic(["s1", "go", 1, "s2"], ["s2", "go", -1, "s1"]),
      problem: { criterion: "total" },
      expect: { error: "undefined-criterion" },
    },
    {
      title: "a periodic chain",
      model: deterministic(["s1", "go", 3, "s2"], ["s2", "go", 1, "s1"]),
      problem: { criterion: "average" },
      expect: { gain: { s1: 2, s2: 2 }, bias: { s1: 0.5, s2: -0.5 } },
    },
    {
      title: "a gain that differs from state to state (9.1.1)",
      model: deterministic(
        ["s1", "stay", 3, "s1"],
        ["s1", "go", 1, "s2"],
        ["s2", "stay", 0, "s2"],
        ["s2", "go", 1, "s3"],
        ["s3", "stay", 2, "s3"],
      ),
      problem: { criterion: "average" },
      expect: { gain: { s1: 3, s2: 2, s3: 2 }, actions: { s1: ["stay"], s2: ["go"] } },
    },
    {
      title: "equal gains and unequal biases (5.4.3)",
      model,
      problem: { criterion: "bias" },
      expect: { gain: { s1: -1, s2: -1 }, bias: { s1: 12, s2: 0 }, actions: { s1: ["a11"] } },
    },
  ];
}

/** Each way earns 0 in all, so the biases tie. Discounted, lending earns λ − 1, and borrowing (1 − λ)²(1 − 2λ). */
function ties(): KnownAnswer[] {
  const model = deterministic(
    ["s1", "borrow", 1, "repay"],
    ["s1", "lend", -1, "collect"],
    ["s1", "abstain", 0, "end"],
    ["repay", "go", -4, "refund"],
    ["refund", "go", 5, "settle"],
    ["settle", "go", -2, "end"],
    ["collect", "go", 1, "end"],
    ["end", "rest", 0, "end"],
  );
  const expect = { bias: { s1: 0, repay: -1, collect: 1 }, actions: { s1: ["abstain"] } };
  return [
    { title: "equal biases", model, problem: { criterion: "n-discount", order: 2 }, expect },
    { title: "equal biases", model, problem: { criterion: "blackwell" }, expect },
  ];
}

/** Too large to try every policy, and news of its reward takes a sweep for each state to spread. */
function corridor(): KnownAnswer[] {
  const [length, discount] = [40, 0.875];
  const states = Array.from({ length }, (_, s) => `s${s}`);
  const model = deterministic(
    ...states.flatMap((state, s): Move[] => [
      [state, "back", 0, states[Math.max(s - 1, 0)]],
      [state, "on", s === length - 1 ? 1000 : 0, states[Math.min(s + 1, length - 1)]],
    ]),
  );
  const byDistance = (figure: (distance: number) => number): Record<string, number> =>
    Object.fromEntries(states.map((state, s) => [state, figure(length - 1 - s)]));
  const actions = Object.fromEntries(states.map((state) => [state, ["on"]]));
  const title = "a long corridor";
  return [
    {
      title,
      model,
      problem: { criterion: "discounted", discount },
      expect: { values: byDistance((distance) => (1000 * discount ** distance) / (1 - discount)), actions },
    },
    {
      title,
      model,
      problem: { criterion: "finite-horizon", horizon: length },
      expect: { values: byDistance((distance) => 1000 * (length - distance)), actions },
    },
    { title, model, problem: { criterion: "average" }, expect: { gain: byDistance(() => 1000), actions } },
  ];
}

function constrained(): KnownAnswer[] {
  const model = twoStates();
  const discounted = { criterion: "discounted", discount: 0.95, initial: { s1: 0.5, s2: 0.5 } } as const;
  const overtime: JsonModel = {
    states: ["s"],
    choices: [
      { state: "s", action: "rest", reward: 1, next: { s: 1 }, costs: { c: 0 } },
      { state: "s", action: "work", reward: 5, next: { s: 1 }, costs: { c: 1 } },
    ],
  };
  return [
    {
      title: "a constraint that binds (6.9.4)",
      model,
      problem: { ...discounted, constraints: [{ cost: "c", max: 21 }] },
      expect: { objective: "-851/59" },
    },
    {
      title: "a constraint that no policy meets (6.9.4)",
      model,
      problem: { ...discounted, constraints: [{ cost: "c", max: 20 }] },
      expect: { error: "infeasible" },
    },
    {
      title: "a limit on the share of time at work",
      model: overtime,
      problem: { criterion: "average", initial: { s: 1 }, constraints: [{ cost: "c", max: 0.25 }] },
      expect: { objective: 2 },
    },
  ];
}

function timed(): KnownAnswer[] {
  const first = { state: "s1", action: "wait", reward: 3, rewardRate: 2 };
  const second = { state: "s2", action: "wait", reward: 5, rewardRate: 1 };
  const states = ["s1", "s2"];
  // One process (11.5.2), by its rates and by its sojourns.
  const continuous: JsonChoice[] = [
    { ...first, rates: { s2: 2 } },
    { ...second, rates: { s1: 0.8 } },
  ];
  const semiMarkov: JsonChoice[] = [
    { ...first, next: { s2: 1 }, sojourn: { type: "exponential", rate: 2 } },
    { ...second, next: { s1: 1 }, sojourn: { type: "exponential", rate: 0.8 } },
  ];
  const forms = [
    { time: "continuous", states, choices: continuous },
    { time: "semi-markov", states, choices: semiMarkov },
  ] as const;
  return forms.flatMap((model): KnownAnswer[] => [
    {
      title: `a discount rate in ${model.time} time (11.5.2)`,
      model,
      problem: { criterion: "discounted", discountRate: 0.1 },
      expect: { values: { s1: "1847/29", s2: "1819/29" } },
    },
    {
      title: `a reward rate in ${model.time} time (11.5.3)`,
      model,
      problem: { criterion: "average" },
      expect: { gain: { s1: "41/7", s2: "41/7" } },
    },
    {
      title: `a single sojourn in ${model.time} time`,
      model: { ...model, choices: model.choices.slice(0, 1) },
      problem: { criterion: "total" },
      expect: { values: { s1: 4, s2: 0 } },
    },
  ]);
}

function goals(): KnownAnswer[] {
  const model: JsonModel = {
    states: ["home", "work", "ditch"],
    labels: { arrived: ["work"] },
    choices: [
      { state: "home", action: "bus", reward: 10, next: { work: 0.5, home: 0.5 } },
      { state: "home", action: "race", reward: 2, next: { work: 0.75, ditch: 0.25 } },
    ],
  };
  return [
    {
      title: "the cost of arriving for sure",
      model: { ...model, objective: "min" },
      problem: { criterion: "total", until: "arrived" },
      expect: { values: { home: 20, work: 0, ditch: "Infinity" }, actions: { home: ["bus"] } },
    },
    {
      title: "the chance of arriving in two steps",
      model,
      problem: { criterion: "finite-horizon", horizon: 2, reach: "arrived" },
      expect: { values: { home: 0.875, work: 1, ditch: 0 }, actions: { home: ["bus"] } },
    },
  ];
}

export function knownAnswers(): KnownAnswer[] {
  return [...optima(), ...ties(), ...corridor(), ...constrained(), ...timed(), ...goals()];
}
