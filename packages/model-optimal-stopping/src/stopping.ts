// Optimal stopping of any Markov chain (3.4.1, 7.2.8): stop for the state's payoff, or pay to take a step.
import {
  type BuiltModel,
  type Chart,
  formatAmount,
  type ModelContext,
  type ModelPlugin,
  modelFunction,
  type ParameterDeclarations,
  type ParameterValues,
  parameterError,
  poseProblem,
  quote,
  quoteList,
  type Report,
} from "@mdpkit/core";
import { readTransitions, stoppingModel, stops } from "./chain.js";
import { readEpochs, reportOn } from "./reading.js";

const parameters = {
  transitions: {
    type: "json",
    default: [
      [0.1, 0.1, 0.6, 0.2, 0],
      [0.2, 0, 0.3, 0, 0.5],
      [0, 0, 1, 0, 0],
      [0, 0, 0, 1, 0],
      [0, 0.1, 0.3, 0.6, 0],
    ],
    help: "The chain: for each state, a list of probabilities or {state: probability}.",
  },
  payoffs: { type: "numbers", default: [6, 1, 0, 0, 1], unit: "money", help: "What stopping pays in each state." },
  carryingCost: {
    type: "numbers",
    default: [0],
    unit: "money a step",
    help: "The cost of going on: one, or one for each state.",
  },
  finalPayoffs: {
    type: "numbers",
    unit: "money",
    help: "What each state pays when a horizon ends. By default, the payoffs.",
  },
  states: { type: "text", help: "The states' names, with commas between. By default, 1, 2, …" },
  start: { type: "text", help: "The state to start in. By default, the first." },
} as const satisfies ParameterDeclarations;

type Values = ParameterValues<typeof parameters>;

export interface OptimalStoppingDetails {
  /** In a finite horizon, at the first epoch. */
  readonly stopStates: readonly string[];
  readonly continueStates: readonly string[];
  /** For each period of a finite horizon. */
  readonly periods?: readonly { readonly stopStates: readonly string[] }[];
}

const CRITERIA = ["total", "discounted", "finite-horizon"] as const;
const MOST_NAMED = 8;

/** When to stop a Markov chain. */
export function optimalStopping(): ModelPlugin<typeof parameters, OptimalStoppingDetails> {
  const description = "In which states of a Markov chain should I stop and take the payoff?";
  const usualProblem = { criterion: "total" } as const;
  return { kind: "model", name: "stopping", description, parameters, usualProblem, criteria: CRITERIA, build, run };
}

export const solveOptimalStopping = /* @__PURE__ */ modelFunction(optimalStopping);

function namesOf({ states, payoffs }: Values): string[] {
  const names = states?.split(",").map((name) => name.trim()) ?? payoffs.map((_, state) => String(state + 1));
  if (names.length === payoffs.length && new Set(names).size === names.length) return names;
  throw parameterError("states", `must be ${payoffs.length} different names, one for each payoff`);
}

function build(values: Values, context: ModelContext): BuiltModel {
  const { payoffs, carryingCost, finalPayoffs = payoffs } = values;
  const names = namesOf(values);
  const { start = names[0] } = values;
  if (Array.isArray(values.transitions) && values.transitions.length !== payoffs.length) {
    const counts = `${payoffs.length} figures, and transitions has ${values.transitions.length} rows`;
    throw parameterError("payoffs", `has ${counts}. Give one of each for every state`);
  }
  if (carryingCost.length !== 1 && carryingCost.length !== names.length) {
    throw parameterError("carryingCost", `needs 1 or ${names.length} figures`);
  }
  if (finalPayoffs.length !== names.length) throw parameterError("finalPayoffs", `needs ${names.length} figures`);
  if (!names.includes(start)) throw parameterError("start", `is ${quote(start)}. Use one of ${quoteList(names)}`);
  const rows = readTransitions(values.transitions, names);
  let stopped = "stopped";
  while (names.includes(stopped)) stopped = `(${stopped})`;
  const model = stoppingModel(
    {
      states: [...names, stopped],
      actions: ["stop", "continue"],
      row: (state) => rows[state],
      payoff: (state) => payoffs[state],
      carryingCost: (state) => carryingCost[state] ?? carryingCost[0],
      finalPayoff: (state) => finalPayoffs[state],
    },
    "transitions",
  );
  const problem = poseProblem(
    { name: "stopping", criteria: CRITERIA },
    { criterion: "total", initial: { [start]: 1 } },
    context.problem,
  );
  if (values.finalPayoffs && problem.criterion !== "finite-horizon") {
    throw parameterError("finalPayoffs", "is paid when a horizon ends. Give a horizon, or leave it out");
  }
  return { model, problem };
}

async function run(values: Values, context: ModelContext): Promise<Report<OptimalStoppingDetails>> {
  const { model, problem } = build(values, context);
  const solution = await context.solve(model, problem);
  const names = namesOf(values);
  const sets = await readEpochs(solution, ({ choices }) => names.filter((_, s) => stops(choices, s)), context.signal);
  const [stopStates, continueStates] = [sets[0], names.filter((_, state) => !stops(solution.rule.choices, state))];
  const isSteady = sets.every((set) => set.length === stopStates.length && set.every((s, i) => s === stopStates[i]));
  const isShort = Math.min(stopStates.length, continueStates.length) <= MOST_NAMED;
  const rule = solution.rule.weights ? "The policy stops at random; see the table" : ruleOf(stopStates, continueStates);
  const later = isSteady ? "" : " That is for the first period; the states to stop in change as the end nears.";
  const summary = `${rule}.${later} From the start that is worth ${formatAmount(solution.objective as number)}.`;
  const periods = sets.map((set) => ({ stopStates: set }));
  const details = { stopStates, continueStates, ...(solution.epochs && { periods }) };
  const charts = (): Chart[] => {
    const points = names.flatMap((x, state) => [
      { x, y: solution.value(x), group: "value" },
      { x, y: values.payoffs[state], group: "payoff" },
    ]);
    return [{ type: "line", title: "Stop where the value meets the payoff", xLabel: "State", yLabel: "Money", points }];
  };
  return { ...reportOn(solution, summary, details, isSteady && isShort && !solution.rule.weights), charts };
}

function ruleOf(stopStates: string[], continueStates: string[]): string {
  if (continueStates.length === 0) return "Stop at once, whatever the state";
  if (stopStates.length === 0) return "Go on, whatever the state";
  return stopStates.length <= continueStates.length
    ? `Stop in ${quoteList(stopStates)}, and go on in every other state`
    : `Go on in ${quoteList(continueStates)}, and stop in every other state`;
}
