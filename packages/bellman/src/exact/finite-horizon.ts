// Backward induction, and a policy's evaluation, in rational arithmetic (sections 4.2 and 4.5).
import { ExactRow, ExactVector, largestSize } from "@mdpkit/chains";
import {
  complete,
  type EpochAnswer,
  type Rule,
  type Stage,
  type Steps,
  stageAt,
  type Task,
  type Work,
} from "@mdpkit/core";
import { exactObjective } from "./objective.js";
import { requireFewTransitions, requireShortRecursion } from "./size.js";

/** Covers the rounding in the bound's own few operations. */
const UP = 1 + 8 * Number.EPSILON;
const SHORT = 2n ** 256n;

interface ReadStage {
  readonly stage: Stage;
  readonly rows: readonly ExactRow[];
  /** How far the stored numbers are from the written ones, in any one choice. */
  readonly gaps: Gaps;
}
type Gaps = ReturnType<ExactRow["distanceTo"]>;

export function* exactFiniteHorizon(task: Task): Steps {
  const { model, horizon, policy } = task;
  requireShortRecursion(model, horizon, 0);
  const stored = model.terminalRewards ?? new Float64Array(model.stateCount);
  let read = yield* readStage(task, stageAt(model, horizon));
  const terminal = Array.from(stored, (reward, state) => model.writtenTerminalRewards?.get(state) ?? reward);
  const values: ExactVector[] = [];
  const rules: Rule[] = [];
  let later = ExactVector.fromFigures(terminal, "as-written");
  values[horizon] = later;
  // How far any policy's stored value is from its written one, and a bound on the size of the latter.
  let drift = later.distanceTo(ExactVector.fromFigures(stored, "as-stored"));
  let [largestDrift, size, mostSize] = [0, sizeOf(later), 0];
  for (let epoch = horizon; epoch >= 1; epoch--) {
    const stage = epoch === horizon ? read.stage : stageAt(model, epoch);
    if (stage !== read.stage) read = yield* readStage(task, stage);
    const rule = policy?.ruleAt(epoch) ?? (yield* bestRule(read, later));
    const taken = Array.from(rule.choices, (_, s) => ExactRow.under(stage, rule, s, "as-written", (c) => read.rows[c]));
    const { factors, scale } = ExactRow.commonScale(taken);
    const bits = later.denominator.toString(2).length + (scale.toString(2).length - 1) * epoch;
    requireShortRecursion(stage, horizon, bits);
    const now = later.map((_, state) => taken[state].worth(later) * factors[state]);
    later = new ExactVector(now.numerators, now.denominator * scale);
    if (later.denominator < SHORT) later = later.reduced();
    [values[epoch - 1], rules[epoch - 1]] = [later, rule];

    const gaps = rule.weights ? mixtureGaps(task, stage, rule, taken) : read.gaps;
    drift = (gaps.reward + gaps.probabilities * size + task.discount * drift) * UP;
    size = sizeOf(later);
    [largestDrift, mostSize] = [Math.max(largestDrift, drift), Math.max(mostSize, size)];
    yield;
  }
  // The stored optimum and the stored value of this policy are each within the drift of the written figures.
  const errorBound = (2 * largestDrift + (Number.EPSILON / 2) * mostSize + Number.MIN_VALUE) * UP;
  const texts = yield* later.toText();
  const objective = yield* exactObjective(task, later);
  yield { errorBound };
  return {
    rule: rules[0],
    values: later.toDoubles(),
    errorBound,
    roundingFloor: errorBound,
    objective: objective?.figure,
    exact: { values: texts, ...(objective && { objective: objective.text }) },
    epochs: (epoch) => epochAnswer(task, epoch, rules[epoch - 1], values[epoch - 1], values[epoch]),
  };
}

function sizeOf(values: ExactVector): number {
  return largestSize(values.toDoubles()) * UP;
}

function widest(gaps: readonly Gaps[]): Gaps {
  const most = (key: keyof Gaps): number => gaps.reduce((largest, gap) => Math.max(largest, gap[key]), 0);
  return { reward: most("reward"), probabilities: most("probabilities") };
}

function* readStage({ problem, discount }: Task, stage: Stage): Work<ReadStage> {
  requireFewTransitions(stage);
  const rows = yield* ExactRow.readAll(stage, "as-written", problem.discount);
  const stored = yield* ExactRow.readAll(stage, "as-stored", discount);
  return { stage, rows, gaps: widest(rows.map((row, choice) => row.distanceTo(stored[choice]))) };
}

function mixtureGaps({ discount }: Task, stage: Stage, rule: Rule, taken: readonly ExactRow[]): Gaps {
  const stored = (choice: number): ExactRow => ExactRow.read(stage, choice, "as-stored", discount);
  return widest(taken.map((row, state) => row.distanceTo(ExactRow.under(stage, rule, state, "as-stored", stored))));
}

function* bestRule({ stage: { stateOffsets }, rows }: ReadStage, later: ExactVector): Work<Rule> {
  const choices = stateOffsets.slice(0, -1);
  for (let state = 0; state < choices.length; state++) {
    choices[state] += bestRows(rows.slice(stateOffsets[state], stateOffsets[state + 1]), later)[0];
    if (state % 16 === 0) yield;
  }
  return { choices };
}

/** The position of every row whose r + Pv is greatest. */
function bestRows(rows: readonly ExactRow[], later: ExactVector): number[] {
  const worths = rows.map((row) => row.worth(later));
  let best = [0];
  for (let k = 1; k < rows.length; k++) {
    const lead = worths[k] * rows[best[0]].scale - worths[best[0]] * rows[k].scale;
    if (lead > 0n) best = [k];
    else if (lead === 0n) best.push(k);
  }
  return best;
}

function epochAnswer(task: Task, epoch: number, rule: Rule, values: ExactVector, later: ExactVector): EpochAnswer {
  let [texts, stage]: [string[]?, Stage?] = [];
  const optimalChoices = (state: number): number[] => {
    stage ??= stageAt(task.model, epoch);
    const [own, first] = [stage, stage.stateOffsets[state]];
    const rows = Array.from({ length: own.stateOffsets[state + 1] - first }, (_, k) =>
      ExactRow.read(own, first + k, "as-written", task.problem.discount),
    );
    return bestRows(rows, later).map((k) => first + k);
  };
  return {
    rule,
    values: values.toDoubles(),
    get exactValues(): string[] {
      texts ??= complete(values.toText());
      return texts;
    },
    ...(!task.policy && { optimalChoices }),
  };
}
