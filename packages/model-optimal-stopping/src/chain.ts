import {
  type ChoiceFigures,
  createModel,
  isMdpError,
  listedStates,
  type Model,
  type Numeric,
  nameOf,
  parameterError,
  quote,
  StageBuilder,
} from "@mdpkit/core";

export type Row = readonly (readonly [target: number, probability: Numeric])[];

/** A Markov chain that may be stopped (3.4.1). */
export interface StoppableChain<S> {
  /** The chain's states, and last the one that stopping leads to. */
  readonly states: readonly S[];
  readonly actions: readonly [stop: string, goOn: string];
  row(state: number): Row;
  payoff(state: number): number;
  carryingCost(state: number): number;
  /** What is paid in a state if a finite horizon ends there. */
  finalPayoff(state: number): number;
}

/** Each of the chain's states has two choices, stopping first. `parameter` answers for the rows. */
export function stoppingModel<S>(chain: StoppableChain<S>, parameter: string): Model<S, string> {
  const states = listedStates(chain.states);
  const stopped = states.stateCount - 1;
  const builder = new StageBuilder<string>({ stateName: states.stateName, allowRounded: true });
  const add = (action: string, figures: ChoiceFigures, row: Row): void => {
    builder.beginChoice(action, figures);
    try {
      for (const [target, probability] of row) builder.addOutcome(target, probability);
      builder.endChoice();
    } catch (error) {
      if (!isMdpError(error) || error.code !== "invalid-model") throw error;
      throw parameterError(parameter, `has a faulty row. ${error.message.slice(0, -1)}`);
    }
  };
  for (let state = 0; state < stopped; state++) {
    add(chain.actions[0], { reward: chain.payoff(state) }, [[stopped, 1]]);
    add(chain.actions[1], { reward: 0 - chain.carryingCost(state) }, chain.row(state));
    builder.endState();
  }
  builder.endState();
  const terminal = (state: number): number => (state < stopped ? chain.finalPayoff(state) : 0);
  return createModel({ states, stage: builder.finish(), terminal, warnings: builder.warnings });
}

/** Whether a rule of a `stoppingModel` stops in a state. */
export function stops(choices: Uint32Array, state: number): boolean {
  return choices[state] === 2 * state;
}

/** Reads the parameter `transitions`: for each state, a list of probabilities or `{state: probability}`. */
export function readTransitions(given: unknown, states: readonly unknown[]): Row[] {
  const count = states.length;
  if (!Array.isArray(given) || given.length !== count) {
    throw parameterError("transitions", `must be a list of ${count} rows, one for each state`);
  }
  const positions = new Map(states.map((state, position) => [nameOf(state), position]));
  return given.map((row, position): Row => {
    const refuse = (fault: string): never => {
      throw parameterError("transitions", `has a fault in row ${position + 1}: ${fault}`);
    };
    if (Array.isArray(row) && row.length === count) return [...row.entries()];
    if (Array.isArray(row) || typeof row !== "object" || row === null) {
      refuse(`it must be a list of ${count} probabilities, or {state: probability}`);
    }
    return Object.entries<Numeric>(row).map(([name, probability]) => [
      positions.get(name) ?? refuse(`there is no state ${quote(name)}`),
      probability,
    ]);
  });
}
