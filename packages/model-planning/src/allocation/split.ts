import {
  type BuiltModel,
  type Chart,
  createModel,
  fromSparse,
  listedStates,
  type ModelPlugin,
  type Objective,
  type ParameterDeclarations,
  type ParameterValues,
  type Problem,
  type Report,
  requireAtMost,
  type Solution,
  type Stage,
} from "@mdpkit/core";
import { figuresOf, fixedProblem } from "../reports.js";

/** A total to be shared out in equal steps (3.3.3). */
export interface Split {
  readonly total: number;
  readonly steps: number;
  /** For each use: the steps that it must get, which keeps a logarithm finite. */
  readonly least: readonly number[];
  readonly objective: Objective;
  payoff(use: number, amount: number): number;
}

interface SplitPlugin<D extends ParameterDeclarations, Details>
  extends Pick<ModelPlugin<D>, "name" | "description" | "parameters"> {
  readonly chart: Pick<Chart, "title" | "xLabel" | "yLabel">;
  describe(given: ParameterValues<D>): Split;
  /** `amounts` is `null` where the policy randomises. */
  report(split: Split, amounts: number[] | null, objective: number): Pick<Report<Details>, "summary" | "details">;
}

const ADVICE = "Take fewer, larger steps.";

/** The plugin for any problem that can be described as a split. */
export function splitPlugin<D extends ParameterDeclarations, Details>({
  chart,
  describe,
  report,
  ...declared
}: SplitPlugin<D, Details>): ModelPlugin<D, Details> {
  return {
    kind: "model",
    ...declared,
    usualProblem: { criterion: "finite-horizon" },
    build: (given, context) => splitModel(declared.name, describe(given), context.problem),
    run: async (given, context) => {
      const split = describe(given);
      const { model, problem } = splitModel(declared.name, split, context.problem);
      const solution = await context.solve(model, problem);
      const amounts = readSplit(split, solution);
      const points = (amounts ?? []).map((y, use) => ({ x: use + 1, y }));
      return {
        ...report(split, amounts, solution.objective as number),
        ...figuresOf(solution),
        needsTable: !amounts,
        charts: () => [{ type: "bar", ...chart, points }],
      };
    },
  };
}

/** A state is the amount still free, beyond what later uses must get; an action is the amount for the epoch's use. */
function splitModel(name: string, split: Split, given: Partial<Problem>): BuiltModel {
  const { least, payoff, objective } = split;
  const spare = split.steps - least.reduce((sum, steps) => sum + steps);
  const count = ((spare + 1) * (spare + 2)) / 2;
  requireAtMost(count, 5_000_000, "choices", ADVICE);
  requireAtMost(count * least.length, 200_000_000, "choices over all uses", ADVICE);
  const amount = (steps: number): number => amountOf(split, steps);
  const stateOffsets = Uint32Array.from({ length: spare + 2 }, (_, free) => (free * (free + 1)) / 2);
  const [targets, taken] = [new Uint32Array(count), new Uint32Array(count)];
  for (let free = 0, choice = 0; free <= spare; free++) {
    for (let steps = 0; steps <= free; steps++, choice++) [targets[choice], taken[choice]] = [free - steps, steps];
  }
  const choiceOffsets = new Uint32Array(count + 1).map((_, choice) => choice);
  const probabilities = new Float64Array(count).fill(1);
  const stageOf = (use: number): Stage<number> => {
    const payoffs = Array.from({ length: spare + 1 }, (_, steps) => payoff(use, amount(least[use] + steps)));
    const rewards = probabilities.map((_, choice) => payoffs[taken[choice]]);
    const rows = fromSparse({ stateOffsets, choiceOffsets, targets, probabilities, rewards });
    return { ...rows, action: (_, choice) => amount(least[use] + taken[choice]) };
  };
  const last = least.length - 1;
  const model = createModel({
    states: listedStates(Array.from({ length: spare + 1 }, (_, free) => amount(free))),
    stage: stageOf(0),
    epochs: { at: (epoch) => stageOf(Math.min(epoch - 1, last)) },
    terminal: (free) => payoff(last, amount(least[last] + free)),
    objective,
  });
  const usual = { criterion: "finite-horizon", horizon: last, initial: { [model.stateName(spare)]: 1 } } as const;
  return { model, problem: fixedProblem(name, usual, given, "it decides once for each share but the last") };
}

/** What each use gets; `null` where the policy randomises on the way. */
function readSplit(split: Split, solution: Solution): number[] | null {
  const { model, epochs } = solution;
  let free = model.stateCount - 1;
  const amounts = [];
  for (const [use, least] of split.least.entries()) {
    const rule = use < split.least.length - 1 ? epochs?.(use + 1).rule : undefined;
    if (rule?.weights && rule.weights[rule.choices[free]] < 1) return null;
    const steps = rule ? rule.choices[free] - model.stateOffsets[free] : free;
    amounts.push(amountOf(split, least + steps));
    free -= steps;
  }
  return amounts;
}

/** Rounded, so that three tenths is named 0.3. */
function amountOf({ total, steps }: Split, taken: number): number {
  return Number(((total * taken) / steps).toPrecision(15));
}
