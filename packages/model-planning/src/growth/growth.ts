import {
  type Chart,
  formatFigure,
  formatPercent,
  MdpError,
  type ModelContext,
  type ModelFunction,
  type ModelPlugin,
  modelFunction,
  poseProblem,
  type Report,
  type Solution,
  toNumber,
} from "@mdpkit/core";
import { figuresOf } from "../reports.js";
import { type Economy, growthModel, growthParameters, type Reach } from "./economy.js";

export interface GrowthDetails {
  /** The share of today's capital to consume. */
  readonly share: number;
  readonly consumption: number;
  /** The share to consume of that much capital, in each period of a finite horizon. */
  readonly periods?: readonly { readonly share: number }[];
  /** How far the objective moves on a grid half as fine. It is a guide to the grid's own error, not a bound. */
  readonly gridEffect?: number;
}

interface Solved {
  readonly solution: Solution<number, number>;
  readonly reach: Reach;
  readonly warnings: readonly string[];
}

const USUAL = { criterion: "discounted", discount: 0.95 } as const;
const MOST_WIDENINGS = 6;

/** How much to consume and how much to invest (3.5.3). The book gives no data, so the defaults are ours. */
export function growth(): ModelPlugin<typeof growthParameters, GrowthDetails> {
  return {
    kind: "model",
    name: "growth",
    description: "How much of my capital should I consume, and how much invest? The default figures are ours.",
    parameters: growthParameters,
    usualProblem: USUAL,
    criteria: ["discounted", "finite-horizon"],
    build: async (economy, context) => {
      const { solution, warnings } = await solveWideEnough(economy, context);
      return { model: { ...solution.model, warnings }, problem: solution.problem };
    },
    run,
  };
}

export const solveGrowth: ModelFunction<typeof growthParameters, GrowthDetails> = /* @__PURE__ */ modelFunction(growth);

/** The grid is settled by the best policy, so that a policy to evaluate meets the states that it was written for. */
async function solveWideEnough(economy: Economy, context: ModelContext): Promise<Solved> {
  if (context.problem.initial)
    throw new MdpError("invalid-problem", "The model growth starts from its parameter capital.");
  const start = { initial: { [economy.capital]: 1 } };
  // The usual discount belongs to the endless problem: a horizon alone is not discounted.
  const usual = context.problem.horizon === undefined ? USUAL : ({ criterion: "finite-horizon" } as const);
  const { policy, ...problem } = poseProblem(growth(), { ...usual, ...start }, context.problem);
  const solveOn = (reach: Reach): Promise<Solved["solution"]> => context.solve(growthModel(economy, reach), problem);
  let reach = firstReach(economy, toNumber(problem.discount ?? 1));
  let solution = await solveOn(reach);
  const warnings = [];
  for (let round = 1; ; round++) {
    const wider = { below: reach.below + round / 2, above: reach.above + round / 2 };
    const check = await solveOn(wider);
    const moved = Math.abs(Number(check.objective) - Number(solution.objective));
    if (moved <= solution.errorBound + check.errorBound + 1e-9 * Math.abs(Number(check.objective))) break;
    [reach, solution] = [wider, check];
    if (round < MOST_WIDENINGS) continue;
    warnings.push(
      `Capital is cut off at both ends, and the last widening still moved the answer by ${formatFigure(moved)}.`,
    );
    break;
  }
  return { solution: policy ? await context.solve(solution.model, { ...problem, policy }) : solution, reach, warnings };
}

/** From today's capital to where it would settle with no shocks, and a margin. */
function firstReach({ capital, productivity, elasticity, depreciation, shock }: Economy, discount: number): Reach {
  const patience = Math.min(0.999, Math.max(0.01, discount || 0));
  const invested = ((productivity * elasticity) / (1 / patience - 1 + depreciation)) ** (1 / (1 - elasticity));
  const drift = Math.log((productivity * invested ** elasticity + (1 - depreciation) * invested) / capital);
  const margin = 1 + 6 * shock;
  return { below: Math.min(20, Math.max(0, -drift)) + margin, above: Math.min(20, Math.max(0, drift)) + margin };
}

async function run(economy: Economy, context: ModelContext): Promise<Report<GrowthDetails>> {
  const { solution, reach, warnings } = await solveWideEnough(economy, context);
  const { model, problem } = solution;
  const { capital, shareSteps, spacing } = economy;
  const coarser = { ...economy, spacing: 2 * spacing, shareSteps: Math.ceil(shareSteps / 2) };
  const coarse = problem.policy ? undefined : await context.solve(growthModel(coarser, reach), problem);
  const shares = Array.from({ length: problem.horizon ?? 1 }, (_, i) => solution.action(capital, i + 1) as number);
  const [share] = shares;
  const levels = Array.from({ length: model.stateCount }, (_, level) => model.state(level));
  const near = levels
    .filter((level) => level >= capital / 2 && level <= 2 * capital)
    .map((level) => solution.action(level) as number);
  const [least, most] = [Math.min(...near), Math.max(...near)];
  const nearby =
    least === most ? "the share is the same" : `the share runs from ${formatPercent(least)} to ${formatPercent(most)}`;
  const chart = (title: string, yLabel: string, y: (level: number) => number): Chart => ({
    ...{ type: "line", title, xLabel: "Capital", yLabel },
    points: levels.map((x) => ({ x, y: y(x) })),
  });
  return {
    summary:
      `Consume ${formatPercent(share)} of today's ${formatFigure(capital)}, and invest the rest; from half to twice that capital, ${nearby}. ` +
      `The expected utility is ${formatFigure(solution.objective as number)}.`,
    details: {
      share,
      consumption: share * capital,
      ...(problem.horizon && { periods: shares.map((later) => ({ share: later })) }),
      ...(coarse && { gridEffect: Math.abs(Number(coarse.objective) - Number(solution.objective)) }),
    },
    ...figuresOf(solution),
    needsTable: solution.rule.weights !== undefined,
    warnings: [...warnings, ...solution.warnings],
    charts: () => [
      chart("What to consume", "Consumption", (level) => level * (solution.action(level) as number)),
      chart("The worth of capital", "Expected utility", (level) => solution.value(level)),
    ],
  };
}
