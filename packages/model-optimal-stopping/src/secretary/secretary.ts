// The secretary problem (3.4.3, 4.6.4): hire the very best of candidates who come in random order, with no going back.
import {
  type BuiltModel,
  type Chart,
  createTask,
  formatFigure,
  formatPercent,
  type ModelContext,
  type ModelPlugin,
  modelFunction,
  type ParameterDeclarations,
  type ParameterValues,
  poseProblem,
  type Report,
  type Rule,
  requireAtMost,
  targetError,
} from "@mdpkit/core";
import { readEpochs, reportOn, switchPoint } from "../reading.js";
import { requireSettled } from "../settled.js";
import { HIRE_BEST, secretaryModel } from "./model.js";
import { type Hiring, hireByRecursion } from "./recursion.js";

const parameters = {
  candidates: { type: "integer", min: 1, default: 100, unit: "people", help: "How many candidates there are." },
} as const satisfies ParameterDeclarations;

type Values = ParameterValues<typeof parameters>;

export interface SecretaryDetails {
  /** How many to turn down before hiring the first who beats them all. Null where the rule has another shape. */
  readonly passOver: number | null;
}

const MOST_CANDIDATES = 5_000_000;
/** Up to this many, a solver gives the whole table unasked. */
const FEW_CANDIDATES = 500;
const MOST_POINTS = 500;
const HIRE_OTHER = 2;

/** When to hire. */
export function secretary(): ModelPlugin<typeof parameters, SecretaryDetails> {
  const description = "How many candidates should I pass over, for the best chance of hiring the very best?";
  return { kind: "model", name: "secretary", description, parameters, build, run };
}

export const solveSecretary = /* @__PURE__ */ modelFunction(secretary);

function build({ candidates }: Values, context: ModelContext): BuiltModel {
  requireAtMost(candidates, MOST_CANDIDATES, "epochs", "With so many candidates, pass over 36.79% of them.");
  // The last candidate leaves nothing to decide.
  const horizon = Math.max(1, candidates - 1);
  const usual = { criterion: "finite-horizon", horizon, initial: { best: 1 } } as const;
  const problem = poseProblem({ name: "secretary" }, usual, context.problem);
  requireSettled(problem, "horizon", horizon, "candidates");
  return { model: secretaryModel(candidates), problem };
}

async function run(values: Values, context: ModelContext): Promise<Report<SecretaryDetails>> {
  const { model, problem } = build(values, context);
  const { candidates } = values;
  const { options, signal } = context;
  const { policy, initial, constraints } = context.problem;
  const discount = createTask(model, problem, options).discount;
  if (candidates > FEW_CANDIDATES && !(policy || initial || constraints || options.solver || options.exact)) {
    const { errorBound, ...hiring } = await hireByRecursion(candidates, discount, signal);
    const converged = errorBound <= targetError(options, errorBound);
    return { ...describe(hiring, candidates, discount, true), objective: hiring.chance, errorBound, converged };
  }
  const solution = await context.solve(model, problem);
  let isPlain = true;
  const hiresBest = ({ choices, weights }: Rule): boolean => {
    // Once nothing can be won, hiring a lesser candidate is as good as going on; a given policy may mean it.
    if (weights || (policy && choices[1] === HIRE_OTHER)) isPlain = false;
    return choices[0] === HIRE_BEST;
  };
  const hires = await readEpochs(solution, hiresBest, signal);
  const goingOn = (epoch: number): number => solution.value("other", epoch);
  const hiring = { hires, goingOn, chance: solution.objective as number };
  const { summary, details, charts } = describe(hiring, candidates, discount, isPlain);
  return { ...reportOn(solution, summary, details, details.passOver !== null), charts };
}

function describe(
  hiring: Hiring,
  candidates: number,
  discount: number,
  isPlain: boolean,
): Pick<Report<SecretaryDetails>, "summary" | "details" | "charts"> {
  const passOver = isPlain ? (switchPoint(hiring.hires) ?? null) : null;
  const outcome =
    discount < 1
      ? `The discounted chance of hiring the very best is ${formatFigure(hiring.chance)}.`
      : `That hires the very best ${formatPercent(hiring.chance)} of the time.`;
  return {
    summary: `${ruleOf(passOver)} ${outcome}`,
    details: { passOver },
    charts: () => [chartOf(hiring, candidates)],
  };
}

function ruleOf(passOver: number | null): string {
  if (passOver === null) return "No number of candidates to pass over describes the policy; see the table.";
  if (passOver === 0) return "Hire the first candidate.";
  const first = passOver === 1 ? "candidate" : `${formatFigure(passOver)} candidates`;
  return `Pass over the first ${first}, then hire the next who is the best so far.`;
}

function chartOf({ goingOn }: Hiring, candidates: number): Chart {
  const points = [];
  for (let x = 1; x < candidates; x += Math.ceil(candidates / MOST_POINTS)) {
    points.push({ x, y: x / candidates, group: "hire the best so far" });
    points.push({ x, y: goingOn(x), group: "go on" });
  }
  return { type: "line", title: "The chance of hiring the very best", xLabel: "Candidate", yLabel: "Chance", points };
}
