import {
  isMdpError,
  type Numeric,
  nameOf,
  parameterError,
  quote,
  quoteList,
  type SparseRows,
  StageBuilder,
} from "@mdpkit/core";

/** For each state: a list of probabilities, or `{state: probability}`. */
type Transitions = readonly (readonly Numeric[] | Readonly<Record<string, Numeric>>)[];

/** An arm as the parameter `arms` lists it. */
export interface BanditArm {
  /** By default arm1, arm2, … */
  readonly name?: string;
  /** By default 1, 2, … */
  readonly states?: readonly (string | number)[];
  /** By default the first state. */
  readonly start?: string | number;
  /** For each state: what the arm earns in a period in which it is worked. */
  readonly rewards: readonly Numeric[];
  readonly transitions: Transitions;
  /** What it earns while it rests; by default nothing. */
  readonly passiveRewards?: readonly Numeric[];
  /** How it moves while it rests; by default it stays put. */
  readonly passiveTransitions?: Transitions;
}

/** A checked arm. In state `s`, choice `2s` works it and choice `2s + 1` rests it. */
export interface Arm extends SparseRows {
  readonly name: string;
  readonly states: readonly string[];
  readonly start: number;
  readonly isRestless: boolean;
  readonly warnings: readonly string[];
}

const FIELDS = ["name", "states", "start", "rewards", "transitions", "passiveRewards", "passiveTransitions"];

export function readArms(given: unknown): Arm[] {
  if (!Array.isArray(given) || given.length === 0) {
    throw parameterError(
      "arms",
      'must be a list of arms, such as [{"rewards": [1, 0], "transitions": [[0, 1], [0, 1]]}]',
    );
  }
  const arms = given.map(readArm);
  if (new Set(arms.map(({ name }) => name)).size === arms.length) return arms;
  throw parameterError("arms", "has two arms of one name. Give each its own");
}

function readArm(arm: BanditArm, position: number): Arm {
  const refuse = (fault: string): never => {
    throw parameterError("arms", `has a fault in arm ${position + 1}: ${fault}`);
  };
  if (!Array.isArray(arm?.rewards) || arm.rewards.length === 0)
    refuse("it needs rewards, a list with one for each state");
  const unknown = Object.keys(arm).find((field) => !FIELDS.includes(field));
  if (unknown !== undefined) refuse(`there is no field ${quote(unknown)}. The fields are ${FIELDS.join(", ")}`);
  const count = arm.rewards.length;
  for (const field of ["transitions", "states", "passiveRewards", "passiveTransitions"] as const) {
    const list = arm[field];
    if (list === undefined ? field !== "transitions" : Array.isArray(list) && list.length === count) continue;
    refuse(`${field} must be a list of ${count}, as rewards is`);
  }
  const states = (arm.states ?? arm.rewards.map((_, state) => state + 1)).map(nameOf);
  const positions = new Map(states.map((state, index) => [state, index]));
  if (positions.size < count) refuse("two states have one name");
  const find = (state: string): number =>
    positions.get(state) ?? refuse(`there is no state ${quote(state)}. Use one of ${quoteList(states)}`);

  const builder = new StageBuilder<string>({ stateName: (state) => states[state], allowRounded: true });
  const add = (action: string, reward: Numeric, row: Transitions[number]): void => {
    builder.beginChoice(action, { reward });
    if (Array.isArray(row) ? row.length !== count : typeof row !== "object" || row === null) {
      builder.refuse(`the row must be a list of ${count} probabilities, or {state: probability}`);
    }
    if (Array.isArray(row)) for (let target = 0; target < count; target++) builder.addOutcome(target, row[target]);
    else for (const [state, probability] of Object.entries(row)) builder.addOutcome(find(state), probability);
    builder.endChoice();
  };
  try {
    for (const [state, name] of states.entries()) {
      add("work", arm.rewards[state], arm.transitions[state]);
      add(
        "rest",
        arm.passiveRewards ? arm.passiveRewards[state] : 0,
        arm.passiveTransitions ? arm.passiveTransitions[state] : { [name]: 1 },
      );
      builder.endState();
    }
  } catch (error) {
    if (!isMdpError(error) || error.code !== "invalid-model" || error.parameter) throw error;
    refuse(error.message.slice(0, -1).replace(/^State/, "state"));
  }
  const rows = builder.finish();
  const name = nameOf(arm.name ?? `arm${position + 1}`);
  return {
    ...rows,
    name,
    states,
    start: arm.start === undefined ? 0 : find(nameOf(arm.start)),
    isRestless: states.some((_, state) => !staysIdle(rows, state)),
    warnings: builder.warnings.map((warning) => `Arm ${quote(name)}. ${warning}`),
  };
}

function staysIdle({ rewards, choiceOffsets, targets }: SparseRows, state: number): boolean {
  const [first, end] = [choiceOffsets[2 * state + 1], choiceOffsets[2 * state + 2]];
  return rewards[2 * state + 1] === 0 && end - first === 1 && targets[first] === state;
}
