import { MdpError } from "../errors.js";
import { cachedStages } from "../model/lookup.js";
import { nameOf, namesakeAdvice } from "../model/names.js";
import type { Model, Stage } from "../model/types.js";
import { refuse } from "../problem/check-problem.js";
import { isGainCriterion } from "../problem/criteria.js";
import { choicesTaken, nameRule, type ReportedRule } from "../problem/rules.js";
import type { Problem, Task } from "../problem/types.js";
import { quote } from "../text.js";
import { negateAnswer } from "./signs.js";
import { targetError } from "./task.js";
import type { Answer, EpochAnswer, Solution } from "./types.js";

export interface Result {
  readonly answer: Answer;
  readonly solver: string;
  readonly iterations: number;
}

/** Puts a plugin's answer in the user's own terms. */
export function createSolution<S, A>(
  model: Model<S, A>,
  problem: Problem,
  task: Task,
  { answer: maximised, solver, iterations }: Result,
  warnings: Iterable<string>,
): Solution<S, A> {
  checkAnswer(task, maximised, solver);
  const answer = model.objective === "min" ? negateAnswer(maximised) : maximised;
  const { rule, values, gain, bias, errorBound, roundingFloor, exact, epochs } = answer;
  const figures = (isGainCriterion(task.criterion) ? gain : values) as Float64Array;
  const epsilon = targetError(task, errorBound <= targetError(task) ? 0 : roundingFloor);

  const stageOf = cachedStages(model);
  let last: (EpochAnswer & { epoch: number; stage: Stage<A> }) | undefined;
  const at = (epoch = 1): EpochAnswer & { stage: Stage<A> } => {
    if (last?.epoch === epoch) return last;
    if (!Number.isInteger(epoch) || epoch < 1 || epoch > task.horizon) {
      refuse(`There is no epoch ${quote(epoch)}. Epochs run from 1 to ${task.horizon}.`);
    }
    if (!epochs && epoch > 1 && task.horizon < Infinity) refuse(`The solver ${solver} gives the first epoch only.`);
    last = { ...(epochs?.(epoch) ?? { rule, values: figures }), epoch, stage: stageOf(epoch) };
    return last;
  };
  const indexOf = (state: S): number => {
    const index = model.indexOf(state);
    if (index >= 0) return index;
    const advice = namesakeAdvice(model, state) ?? `Its states are such as ${quote(model.stateName(0))}`;
    return refuse(`The model has no state ${quote(nameOf(state))}. ${advice}.`);
  };
  const actionProbabilities: Solution<S, A>["actionProbabilities"] = (state, epoch) => {
    const [index, { stage, rule }] = [indexOf(state), at(epoch)];
    const taken = choicesTaken(stage, rule, index);
    return taken.map(({ choice, probability }) => ({ action: stage.action(index, choice), probability }));
  };
  const policyAt = (epoch: number): ReportedRule => nameRule(model, at(epoch).stage, at(epoch).rule);
  let policy: ReportedRule | undefined;

  return {
    model,
    problem,
    criterion: task.criterion,
    solver,
    iterations,
    converged: errorBound <= epsilon,
    errorBound,
    epsilon,
    roundingFloor,
    rule,
    values,
    gain,
    bias,
    objective: answer.objective ?? (task.initial && meanUnder(task.initial, figures)),
    exact,
    epochs,
    frequencies: answer.frequencies,
    constraints: answer.constraints,
    statistics: answer.statistics,
    warnings: [...new Set([...warnings, ...(answer.warnings ?? [])])],
    get policy(): ReportedRule {
      policy ??= policyAt(1);
      return policy;
    },
    policyAt,
    actionProbabilities,
    value: (state, epoch) => at(epoch).values[indexOf(state)],
    action: (state, epoch) => {
      const [index, { stage, rule }] = [indexOf(state), at(epoch)];
      return stage.action(index, rule.choices[index]);
    },
    optimalActions: (state, epoch) => {
      const [index, here] = [indexOf(state), at(epoch)];
      const choices = here.optimalChoices?.(index) ?? choicesTaken(here.stage, here.rule, index).map((c) => c.choice);
      return choices.map((choice) => here.stage.action(index, choice));
    },
  };
}

/** A plugin's fault is no user's, so it is a plain error that names the plugin. */
function checkAnswer({ criterion, model }: Task, answer: Answer, solver: string): void {
  const fail = (fault: string): never => {
    throw new Error(`The solver ${solver} returned ${fault}.`);
  };
  if (!(answer?.errorBound >= 0)) fail("no error bound");
  if (answer.rule?.choices?.length !== model.stateCount) fail("no rule with a choice for each state");
  for (const field of isGainCriterion(criterion) ? (["gain", "bias"] as const) : (["values"] as const)) {
    const figures = answer[field];
    if (figures?.length !== model.stateCount || hasNaN(figures)) fail(`no ${field} with a number for each state`);
  }
}

function hasNaN(figures: Float64Array): boolean {
  for (let i = 0; i < figures.length; i++) if (Number.isNaN(figures[i])) return true;
  return false;
}

function meanUnder(initial: Float64Array, figures: Float64Array): number {
  // A state that is never started in counts for nothing, even where its value is infinite.
  const mean = initial.reduce(
    (sum, probability, state) => (probability > 0 ? sum + probability * figures[state] : sum),
    0,
  );
  if (!Number.isNaN(mean)) return mean;
  throw new MdpError("undefined-criterion", "The initial states are worth both +∞ and −∞, which have no mean.");
}
