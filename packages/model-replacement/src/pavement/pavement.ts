import {
  type BuiltModel,
  type Constraint,
  escapeControls,
  formatAmount,
  formatPercent,
  isMdpError,
  MdpError,
  type ModelContext,
  type ModelFunction,
  type ModelPlugin,
  modelFunction,
  type ParameterDeclarations,
  type ParameterValues,
  parameterError,
  poseProblem,
  type Report,
  type Solution,
} from "@mdpkit/core";
import { conditionName, roadModel } from "./roads.js";
import { checkTreatments, USUAL_TREATMENTS } from "./treatments.js";

const share = { type: "number", min: 0, max: 1 } as const;

const parameters = {
  budget: {
    type: "number",
    min: 0,
    unit: "dollars a square yard a year",
    help: "With a budget, the plan keeps as many roads smooth as it can. Without one, it meets the standards most cheaply.",
  },
  minSmooth: {
    ...share,
    unit: "share of roads",
    help: "The least that must be smooth. By default 0.8, or 0 with a budget.",
  },
  maxRough: {
    ...share,
    unit: "share of roads",
    help: "The most that may be rough. By default 0.05, or 1 with a budget.",
  },
  roughening: {
    ...share,
    type: "numbers",
    default: [0.05, 0.2, 0.4],
    unit: "probability a year",
    help: "The chance that a sound, a cracked and a broken road grow a grade rougher.",
  },
  cracking: {
    ...share,
    default: 0.15,
    unit: "probability a year",
    help: "The chance that cracking grows a grade worse.",
  },
  treatments: {
    type: "json",
    default: USUAL_TREATMENTS,
    help: "Each has a name, a cost in dollars a square yard, and the chances that it smooths and that it seals the road.",
  },
} as const satisfies ParameterDeclarations;

export interface PavementDetails {
  /** Dollars a square yard a year, upkeep included. */
  readonly spending: number;
  /** Shares of the network. */
  readonly smooth: number;
  readonly rough: number;
  /** For each condition that occurs: the share of its roads to give each treatment. */
  readonly plan: readonly { readonly condition: string; readonly treatment: string; readonly share: number }[];
}

type Given = ParameterValues<typeof parameters>;

const USUAL = { criterion: "average" } as const;
const NEGLIGIBLE = 1e-9;

/** How to treat a network of roads, under standards or a budget (1.4). It needs a solver for constraints. */
export function pavement(): ModelPlugin<typeof parameters, PavementDetails> {
  return {
    kind: "model",
    name: "pavement",
    description: "Which roads should get which treatment? The default costs are the book's; wear and effects are ours.",
    parameters,
    usualProblem: USUAL,
    criteria: [USUAL.criterion],
    build,
    run,
  };
}

export const solvePavement: ModelFunction<typeof parameters, PavementDetails> = /* @__PURE__ */ modelFunction(pavement);

function build(given: Given, context: ModelContext): BuiltModel {
  const { budget, roughening } = given;
  if (roughening.length !== 3) throw parameterError("roughening", "must be three chances: sound, cracked and broken");
  const network = { ...given, treatments: checkTreatments(given.treatments) };
  const problem = poseProblem(pavement(), { ...USUAL, initial: { [conditionName(0, 0)]: 1 } }, context.problem);
  const constraints = [...targets(given), ...(problem.constraints ?? [])];
  return {
    model: roadModel(network, budget === undefined ? "spending" : "smooth"),
    problem: problem.policy ? problem : { ...problem, constraints },
  };
}

/** All three are always set, even where they cannot bind, so that the solve reports their levels. */
function targets({ budget, minSmooth, maxRough }: Given): Constraint<number>[] {
  const free = budget === undefined;
  return [
    free ? { cost: "spending", min: 0 } : { cost: "spending", max: budget },
    { cost: "smooth", min: minSmooth ?? (free ? 0.8 : 0) },
    { cost: "rough", max: maxRough ?? (free ? 0.05 : 1) },
  ];
}

async function run(given: Given, context: ModelContext): Promise<Report<PavementDetails>> {
  const { model, problem } = build(given, context);
  const solution = await context.solve(model, problem).catch((error) => {
    if (!isMdpError(error) || error.code !== "infeasible") throw error;
    const advice = `${given.budget === undefined ? "Add a better treatment" : "Raise the budget"}, or ease min-smooth or max-rough`;
    throw new MdpError("infeasible", `${error.message.replace(/ Relax .*$/s, "")} ${advice}.`, { cause: error });
  });
  const [levels, missed]: [number[], string[]] = [[], []];
  for (const [place, { cost, min = -Infinity, max = Infinity }] of targets(given).entries()) {
    const measured = problem.policy && (await context.solve(model, { ...problem, reward: cost })).objective;
    const level = (measured ?? solution.constraints?.[place].level) as number;
    levels.push(level);
    if (problem.policy && (level < min - NEGLIGIBLE || level > max + NEGLIGIBLE)) {
      missed.push(
        `The policy misses the target for ${cost}: ${formatAmount(level)} against ${level < min ? min : max}.`,
      );
    }
  }
  const [spending, smooth, rough] = levels;
  const plan = readPlan(solution);
  const outcome = `That costs ${formatAmount(spending)} a square yard a year, with ${formatPercent(smooth)} of roads smooth and ${formatPercent(rough)} rough.`;
  const { objective, errorBound, converged } = solution;
  return {
    summary: `${describePlan(plan)} ${outcome}`,
    details: { spending, smooth, rough, plan },
    ...{ objective, errorBound, converged, solution },
    warnings: [...missed, ...solution.warnings],
    charts: () => [
      {
        ...{ type: "bar", title: "The treatment of each condition", xLabel: "Condition" },
        ...{ yLabel: "Share of those roads", groupLabel: "Treatment" },
        points: plan.map(({ condition, treatment, share }) => ({ x: condition, y: share, group: treatment })),
      },
    ],
  };
}

/** A condition that never occurs has no bearing on the plan. */
function readPlan(solution: Solution): PavementDetails["plan"] {
  const { model, frequencies } = solution;
  return Array.from({ length: model.stateCount }, (_, state) => {
    const condition = model.stateName(state);
    const own = frequencies?.subarray(model.stateOffsets[state], model.stateOffsets[state + 1]);
    if (own?.every((frequency) => frequency <= NEGLIGIBLE)) return [];
    const taken = solution.actionProbabilities(condition).filter(({ probability }) => probability > NEGLIGIBLE);
    return taken.map(({ action, probability }) => ({ condition, treatment: String(action), share: probability }));
  }).flat();
}

function describePlan(plan: PavementDetails["plan"]): string {
  const roads = new Map<string, string[]>();
  for (const { condition, treatment, share } of plan) {
    const which = share < 1 - NEGLIGIBLE ? `${formatPercent(share)} of ${condition}` : condition;
    roads.set(treatment, [...(roads.get(treatment) ?? []), which]);
  }
  if (roads.size === 1) return `Give every road ${escapeControls(plan[0].treatment)}.`;
  const [commonest, ...others] = [...roads].sort(([, a], [, b]) => b.length - a.length);
  const special = others.map(([treatment, which]) => `${treatment} to ${which.join(", ")} roads`);
  return escapeControls(`Give ${special.join("; ")}; and ${commonest[0]} to the rest.`);
}
