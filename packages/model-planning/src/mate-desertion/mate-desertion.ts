import {
  type BuiltModel,
  formatFigure,
  type ModelContext,
  type ModelFunction,
  type ModelPlugin,
  modelFunction,
  nameOf,
  type ParameterValues,
  parameterError,
  poseProblem,
  type Report,
} from "@mdpkit/core";
import { figuresOf } from "../reports.js";
import { BEHAVIOURS, type Behaviour, type Nest, nestModel, nestParameters } from "./nest.js";

export interface MateDesertionDetails {
  /** What to do now. */
  readonly behaviour: Behaviour;
  /** Whether, in every period, better health of either kind only moves the choice from desert to hunt to stay. */
  readonly monotone: boolean;
  /** For each period: the choices by the female's health from 1, then the brood's from 1. */
  readonly periods: readonly { readonly behaviours: readonly (readonly Behaviour[])[] }[];
}

type Given = ParameterValues<typeof nestParameters>;

const USUAL = { criterion: "finite-horizon", horizon: 4 } as const;

/** When a female hawk should stay, hunt or desert (1.6). The book gives no probabilities, so all are ours. */
export function mateDesertion(): ModelPlugin<typeof nestParameters, MateDesertionDetails> {
  return {
    kind: "model",
    name: "mate-desertion",
    description:
      "When should a nesting hawk stay, hunt or desert? The book gives no data: the default figures are ours.",
    parameters: nestParameters,
    usualProblem: USUAL,
    criteria: [USUAL.criterion],
    build,
    run,
  };
}

export const solveMateDesertion: ModelFunction<typeof nestParameters, MateDesertionDetails> =
  /* @__PURE__ */ modelFunction(mateDesertion);

function startOf(given: Given): Nest {
  const [female, brood] = (["femaleHealth", "broodHealth"] as const).map((parameter) => {
    const health = given[parameter] ?? Math.ceil(given.levels / 2);
    if (health > given.levels) throw parameterError(parameter, `is ${health}. It must be from 1 to ${given.levels}`);
    return health;
  });
  return { female, brood, deserted: false };
}

function build(given: Given, context: ModelContext): BuiltModel {
  const usual = { ...USUAL, initial: { [nameOf(startOf(given))]: 1 } };
  return { model: nestModel(given), problem: poseProblem(mateDesertion(), usual, context.problem) };
}

async function run(given: Given, context: ModelContext): Promise<Report<MateDesertionDetails>> {
  const { model, problem } = build(given, context);
  const solution = await context.solve(model, problem);
  const scale = Array.from({ length: given.levels }, (_, level) => level + 1);
  const behaviours = Array.from({ length: problem.horizon as number }, (_, period) =>
    scale.map((female) =>
      scale.map((brood) => solution.action({ female, brood, deserted: false }, period + 1) as Behaviour),
    ),
  );
  const monotone = solution.rule.weights === undefined && behaviours.every(isMonotone);
  const start = startOf(given);
  const behaviour = solution.action(start) as Behaviour;
  const shape = monotone
    ? "As either health improves, the choice only moves from desert to hunt to stay."
    : "Better health does not always move the choice from desert to hunt to stay: see the table.";
  return {
    summary:
      `With a health of ${start.female} and a brood at ${start.brood}, ${behaviour}. ${shape} ` +
      `The weighted chance of survival is ${formatFigure(solution.objective as number)}.`,
    details: { behaviour, monotone, periods: behaviours.map((grid) => ({ behaviours: grid })) },
    ...figuresOf(solution),
    needsTable: !monotone,
    charts: () =>
      behaviours.slice(0, USUAL.horizon).map((grid, period) => ({
        ...{
          type: "heatmap",
          title: `Period ${period + 1}`,
          xLabel: "The brood's health",
          yLabel: "The female's health",
        },
        groupLabel: "Behaviour",
        points: grid.flatMap((row, female) => row.map((group, brood) => ({ x: brood + 1, y: female + 1, group }))),
      })),
  };
}

function isMonotone(grid: readonly (readonly Behaviour[])[]): boolean {
  const care = (female: number, brood: number): number => BEHAVIOURS.indexOf(grid[female]?.[brood]);
  return grid.every((row, f) => row.every((_, b) => care(f, b) >= Math.max(care(f - 1, b), care(f, b - 1))));
}
