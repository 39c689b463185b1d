import { almostSureAttractor, attractor, type ChoiceFilter, endComponents } from "@mdpkit/chains";
import type { Model, Rule, Task } from "@mdpkit/core";

/** What the graph alone settles. */
export interface Plan {
  /** For each state: its value in the task's maximising model, or NaN where that is still open. */
  readonly values: Float64Array;
  /** For each settled state: a choice that attains its value. */
  readonly choices: Uint32Array;
  /** The choices of open states that are still in question. */
  readonly allows: ChoiceFilter;
}

/** Where the goal is sure to be reached and sure to be missed, for one way of choosing, and the choices that see to it. */
interface Prospects {
  isSure(state: number): boolean;
  isHopeless(state: number): boolean;
  /** -1 where any will do. */
  choiceOf(state: number): number;
}

export function planOf(task: Task, goal: Uint8Array): Plan {
  const { model, objective } = task;
  const rule = task.policy?.ruleAt(1);
  const isReach = task.problem.reach !== undefined;
  const sign = objective === "max" ? 1 : -1;
  // Missing the goal counts as +∞ under `until`, so there it is the minimiser who seeks the goal.
  const seeks = isReach === (objective === "max");
  const prospects = rule ? following(model, goal, rule) : seeks ? seeking(model, goal) : avoiding(model, goal);

  const values = Float64Array.from(goal, (isGoal, state) => {
    if (!isReach) return isGoal ? 0 : prospects.isSure(state) ? Number.NaN : sign * Infinity;
    return prospects.isSure(state) ? sign : prospects.isHopeless(state) ? 0 : Number.NaN;
  });
  const choices = Uint32Array.from(goal, (_, state) => Math.max(prospects.choiceOf(state), model.stateOffsets[state]));
  const risksInfinity = (choice: number): boolean => {
    for (let t = model.choiceOffsets[choice]; t < model.choiceOffsets[choice + 1]; t++) {
      if (model.probabilities[t] > 0 && Math.abs(values[model.targets[t]]) === Infinity) return true;
    }
    return false;
  };
  const allows: ChoiceFilter = (choice, state) =>
    Number.isNaN(values[state]) && (rule ? takes(rule, choice, state) : !risksInfinity(choice));
  return { values, choices, allows };
}

function takes(rule: Rule, choice: number, state: number): boolean {
  return rule.weights ? rule.weights[choice] > 0 : rule.choices[state] === choice;
}

function following(model: Model, goal: Uint8Array, rule: Rule): Prospects {
  const taken: ChoiceFilter = (choice, state) => !goal[state] && takes(rule, choice, state);
  const hopeless = attractor(model, goal, taken).reached.map((reached) => 1 - reached);
  const risky = attractor(model, hopeless, taken).reached;
  return { isSure: (state) => !risky[state], isHopeless: (state) => hopeless[state] === 1, choiceOf: () => -1 };
}

function seeking(model: Model, goal: Uint8Array): Prospects {
  const [possible, sure] = [attractor(model, goal), almostSureAttractor(model, goal)];
  return {
    isSure: (state) => sure.reached[state] === 1,
    isHopeless: (state) => !possible.reached[state],
    choiceOf: (state) => (sure.reached[state] ? sure : possible).choices[state],
  };
}

/** The goal is missed only by staying for ever in an end component outside it. */
function avoiding(model: Model, goal: Uint8Array): Prospects {
  const outside: ChoiceFilter = (_, state) => !goal[state];
  const { componentOf, inside } = endComponents(model, outside);
  const refuges = Uint8Array.from(componentOf, (component) => (component >= 0 ? 1 : 0));
  const [possible, sure] = [attractor(model, refuges, outside), almostSureAttractor(model, refuges, outside)];
  return {
    isSure: (state) => !possible.reached[state],
    isHopeless: (state) => sure.reached[state] === 1,
    choiceOf: (state) =>
      refuges[state]
        ? inside.indexOf(1, model.stateOffsets[state])
        : (sure.reached[state] ? sure : possible).choices[state],
  };
}
