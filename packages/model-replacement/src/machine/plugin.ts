import {
  type Chart,
  formatAmount,
  type ModelContext,
  type ModelPlugin,
  type ParameterDeclarations,
  type ParameterValues,
  type Problem,
  poseProblem,
  type Report,
  toNumber,
} from "@mdpkit/core";
import { type Solved, solveMachine } from "./cut-off.js";
import { type ControlLimits, readLimits } from "./limits.js";
import type { Machine } from "./machine.js";

/** The first period's limits; both are `null` where the policy has none. */
export interface ReplacementDetails extends ControlLimits {
  /** For each period of a finite horizon; `null` where it has no limits. */
  readonly periods?: readonly (ControlLimits | null)[];
}

export interface Wording {
  /** "Age", for an axis. */
  readonly measure: string;
  readonly period: string;
  /** "age 4". */
  at(state: number): string;
}

interface Equipment<D extends ParameterDeclarations>
  extends Pick<ModelPlugin<D>, "name" | "description" | "parameters"> {
  describe(parameters: ParameterValues<D>, problem: Problem): Machine & Wording;
}

const USUAL = { criterion: "average" } as const;
const criteria = ["average", "discounted", "finite-horizon"] as const;
const MOST_SPELLED_OUT = 12;

/** The plugin for any equipment that can be described as a machine. */
export function machinePlugin<D extends ParameterDeclarations>({
  describe,
  ...declared
}: Equipment<D>): ModelPlugin<D, ReplacementDetails> {
  const solveFor = async (parameters: ParameterValues<D>, context: ModelContext): Promise<[Solved, Wording]> => {
    const problem = poseProblem({ name: declared.name, criteria }, USUAL, context.problem);
    const machine = describe(parameters, problem);
    return [await solveMachine(machine, problem, context), machine];
  };
  return {
    kind: "model",
    ...declared,
    usualProblem: USUAL,
    criteria,
    build: async (parameters, context) => {
      const [{ solution, warnings }] = await solveFor(parameters, context);
      return { model: { ...solution.model, warnings }, problem: solution.problem };
    },
    run: async (parameters, context) => report(...(await solveFor(parameters, context))),
  };
}

function report({ solution, warnings }: Solved, wording: Wording): Report<ReplacementDetails> {
  const { problem, objective, errorBound, converged } = solution;
  const limits = Array.from({ length: problem.horizon ?? 1 }, (_, i) => readLimits(solution, i + 1) ?? null);
  const lead = problem.policy ? "This is the given policy, which may not be the best. " : "";
  return {
    summary: `${lead}${describeLimits(limits, wording)} ${describeWorth(solution, wording)}`,
    details: { replaceAt: null, repairAt: null, ...limits[0], ...(problem.horizon && { periods: limits }) },
    ...{ objective, errorBound, converged, solution },
    needsTable: limits.includes(null),
    warnings: [...warnings, ...solution.warnings],
    charts: () => charts(solution, wording),
  };
}

function describeLimits(limits: readonly (ControlLimits | null)[], { at, period }: Wording): string {
  const [first] = limits;
  if (!first) return "The policy has no control limit: see the table.";
  const { replaceAt, repairAt } = first;
  const replace = replaceAt === null ? "never replace by choice" : `replace at ${at(replaceAt)} or more`;
  const now = repairAt === null ? replace : `repair from ${at(repairAt)}, and ${replace}`;
  if (limits.every((later) => later?.replaceAt === replaceAt && later.repairAt === repairAt)) {
    return `${now[0].toUpperCase()}${now.slice(1)}.`;
  }
  const listed = limits.length <= MOST_SPELLED_OUT && !limits.includes(null);
  const course = limits.map((later) => later?.replaceAt ?? "never").join(", ");
  const then = listed
    ? `By ${period}, the limit for replacing is ${course}`
    : "The limits then change, as the details list";
  return `In the first ${period}, ${now}. ${then}.`;
}

function describeWorth({ model, problem, objective }: Solved["solution"], { period }: Wording): string {
  const { criterion, horizon, discount = 1 } = problem;
  const span = criterion === "average" ? `a ${period}` : horizon ? `to the end of ${period} ${horizon}` : "in all";
  const verb = model.objective === "min" ? "costs" : "earns";
  return `That ${verb} ${formatAmount(objective as number)} ${span}${toNumber(discount) < 1 ? ", in today's money" : ""}.`;
}

function charts(solution: Solved["solution"], { measure, period }: Wording): Chart[] {
  const { model, problem, bias, values } = solution;
  const states = Array.from({ length: model.stateCount }, (_, level) => model.state(level));
  const figure = model.objective === "min" ? "cost" : "profit";
  const worthChart: Chart = {
    ...{ type: "line", title: `The ${figure} from each state of wear`, xLabel: measure, groupLabel: "Action" },
    yLabel: bias ? `Extra ${figure}, beyond the long-run average` : `Expected ${figure}`,
    points: states.map((x, level) => ({
      x,
      y: ((bias ?? values) as Float64Array)[level],
      group: `${solution.action(x)}`,
    })),
  };
  if (!problem.horizon) return [worthChart];
  const points = Array.from({ length: problem.horizon }, (_, i) =>
    states.map((y) => ({ x: i + 1, y, group: `${solution.action(y, i + 1)}` })),
  ).flat();
  const xLabel = period[0].toUpperCase() + period.slice(1);
  return [
    { type: "heatmap", title: "What to do, and when", xLabel, yLabel: measure, groupLabel: "Action", points },
    worthChart,
  ];
}
