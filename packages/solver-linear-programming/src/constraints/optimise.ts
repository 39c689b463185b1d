import { type Answer, MdpError, type Rule, type Task, targetError, type Work } from "@mdpkit/core";
import type { Criterion } from "../criteria/criterion.js";
import type { Guess } from "../program/frequency-program.js";
import { certifyUnderLimits } from "./appraisal.js";
import { bestMixture, type Goal } from "./generation.js";
import { infeasibility } from "./infeasible.js";
import type { NamedLimit } from "./limits.js";
import { type Mixture, mixedLevel, stationaryRule } from "./mixture.js";
import { seedColumns } from "./seeds.js";
import { attains, findStationary } from "./stationary.js";
import { simplerRule } from "./vertex.js";

/** The best stationary policy that meets the limits, from an engine's guess or from nothing. */
export function* optimiseUnderLimits(
  task: Task,
  criterion: Criterion,
  limits: readonly NamedLimit[],
  guess?: Guess,
): Work<Answer> {
  const { model } = task;
  const goal: Goal = { criterion, initial: task.initial as Float64Array, rewards: model.rewards, limits };
  const optimum = yield* bestMixture(goal, yield* seedColumns(goal, model, guess));
  if (!optimum.isFeasible) throw yield* infeasibility(goal, limits, optimum);
  const { mixture, prices, rounds } = optimum;
  function* certify(rule: Rule): Work<Answer> {
    return { ...(yield* certifyUnderLimits(task, criterion, limits, rule, prices)), statistics: { rounds } };
  }

  const rule = task.criterion === "average" ? yield* attain(task, goal, mixture) : stationaryRule(model, mixture);
  const simpler = yield* simplerRule(goal, model, rule, optimum);
  if (!simpler || !(yield* attains(goal, model, mixture, simpler))) return yield* certify(rule);
  const preferred = yield* certify(simpler);
  if (preferred.errorBound <= targetError(task, preferred.roundingFloor)) return preferred;
  const other = yield* certify(rule);
  return other.errorBound < preferred.errorBound ? other : preferred;
}

function* attain({ model, objective }: Task, goal: Goal, mixture: Mixture): Work<Rule> {
  const { rule, isExhaustive } = yield* findStationary(goal, model, mixture);
  if (rule) return rule;
  const optimum = Number(((objective === "max" ? 1 : -1) * mixedLevel(mixture, model.rewards)).toPrecision(10));
  const finding = isExhaustive
    ? "no stationary policy attains it"
    : "a long search found no stationary policy that attains it";
  throw new MdpError(
    "unsupported",
    `The best average under these constraints is ${optimum}, but ${finding} from this start. ` +
      `It takes a draw among ${mixture.length} policies, made once and then remembered (Puterman, example 8.9.1). ` +
      "Use the discounted criterion, or make that draw part of the model.",
  );
}
