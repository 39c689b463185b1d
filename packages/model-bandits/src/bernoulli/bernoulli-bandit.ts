// Arms that succeed or fail with unknown chances (3.6.2): treatments in a trial, or versions of a page.
import {
  type BuiltModel,
  type Chart,
  formatAmount,
  MdpError,
  type ModelContext,
  type ModelPlugin,
  modelFunction,
  type ParameterDeclarations,
  type ParameterValues,
  type Report,
  targetError,
} from "@mdpkit/core";
import { type Posed, pose, USUAL_PROBLEM } from "../problem.js";
import { ranking } from "../ranking.js";
import { type Belief, readBeliefs } from "./beliefs.js";
import { calibrate, roundingFloor } from "./calibration.js";
import { countStates, planPulls } from "./finite-horizon.js";
import { bernoulliModel } from "./model.js";

const parameters = {
  arms: {
    type: "text",
    default: "1:1,6:4,2:3",
    unit: "alpha:beta",
    help: "Each arm's Beta belief, with commas between: 1 + its successes, and 1 + its failures.",
  },
} as const satisfies ParameterDeclarations;

type Values = ParameterValues<typeof parameters>;

export interface BernoulliBanditDetails {
  /** The arm to pull now, counted from 1. */
  readonly pull: number;
  /** For each arm: its chance of success on the next pull. */
  readonly means: readonly number[];
  /** Under the discounted criterion: each arm's Gittins index. */
  readonly indices?: readonly number[];
  /** In a finite horizon: the successes to expect from pulling each arm now, and the best arms after. */
  readonly armValues?: readonly number[];
}

const NAME = "bernoulli-bandit";
const CRITERIA = ["discounted", "finite-horizon"] as const;
/** A table of up to this many choices comes unasked. */
const SMALL = 5000;
/** Digits cost little here, so indices are found well within epsilon. */
const SPARE = 100;

/** Which option to try next, when trying is also how to learn. */
export function bernoulliBandit(): ModelPlugin<typeof parameters, BernoulliBanditDetails> {
  const description = "Which treatment or variant should I try next, given its successes and failures so far?";
  return {
    kind: "model",
    name: NAME,
    description,
    parameters,
    usualProblem: USUAL_PROBLEM,
    criteria: CRITERIA,
    build,
    run,
  };
}

export const solveBernoulliBandit = /* @__PURE__ */ modelFunction(bernoulliBandit);

function build({ arms }: Values, context: ModelContext): BuiltModel {
  const { problem, horizon } = pose(NAME, CRITERIA, context);
  if (horizon < Infinity) return bernoulliModel(readBeliefs(arms), horizon, problem);
  throw new MdpError("unsupported", `Without a horizon, ${NAME} has endlessly many states. Give a horizon.`);
}

async function run({ arms }: Values, context: ModelContext): Promise<Report<BernoulliBanditDetails>> {
  const [beliefs, posed] = [readBeliefs(arms), pose(NAME, CRITERIA, context)];
  const means = beliefs.map(({ alpha, beta }) => alpha / (alpha + beta));
  return (posed.horizon < Infinity ? runHorizon : runDiscounted)(beliefs, means, posed, context);
}

async function runDiscounted(
  beliefs: Belief[],
  means: number[],
  { discount, needsStates: [need] }: Posed,
  { options, signal }: ModelContext,
): Promise<Report<BernoulliBanditDetails>> {
  if (need) throw new MdpError("unsupported", `Gittins indices take no ${need}. Leave it out, or give a horizon.`);
  const epsilon = targetError(options, roundingFloor(discount));
  const indices: number[] = [];
  let errorBound = 0;
  for (const belief of beliefs) {
    const found = await calibrate(belief, discount, Math.max(epsilon / SPARE, Number.EPSILON), signal);
    indices.push(found.index);
    errorBound = Math.max(errorBound, found.errorBound);
  }
  const [[best], [likeliest]] = [ranking(indices), ranking(means)];
  const why =
    means[best] < means[likeliest] ? ` Arm ${likeliest + 1} is likelier to succeed now, but teaches less.` : "";
  return {
    summary:
      `Pull arm ${best + 1}, whose Gittins index, ${indices[best].toPrecision(6)}, is the highest.${why} ` +
      "Then add 1 to its alpha after a success, or to its beta after a failure, and compare again.",
    details: { pull: best + 1, indices, means },
    errorBound,
    converged: errorBound <= epsilon,
    charts: () => [barChart("Gittins index of each arm", "Index", indices)],
  };
}

async function runHorizon(
  beliefs: Belief[],
  means: number[],
  { problem, horizon, discount, needsStates }: Posed,
  context: ModelContext,
): Promise<Report<BernoulliBanditDetails>> {
  const hasTable = needsStates.length > 0 || beliefs.length * countStates(2 * beliefs.length, horizon - 1) <= SMALL;
  const built = hasTable ? bernoulliModel(beliefs, horizon, problem) : undefined;
  const plan = await planPulls(beliefs, horizon, discount, context.signal);
  const solution = built && (await context.solve(built.model, built.problem));
  const { armValues, first, afterSuccess, afterFailure = 0 } = plan;
  const objective = solution?.objective ?? armValues[first];
  const errorBound = plan.errorBound + (solution?.errorBound ?? 0);
  const successes = (value: number): string => `${formatAmount(value)} ${discount < 1 ? "discounted " : ""}successes`;
  const next =
    afterSuccess === undefined
      ? ""
      : `, then arm ${afterSuccess + 1} after a success or arm ${afterFailure + 1} after a failure`;
  const asked = problem.policy ? "The given policy yields" : "From the given start, expect";
  const aside = problem.policy || problem.initial ? ` ${asked} ${successes(objective)}.` : "";
  return {
    summary:
      `With ${horizon} to go, pull arm ${first + 1}${next}. ` +
      `Choosing best throughout yields ${successes(armValues[first])} on average.${aside}`,
    details: { pull: first + 1, armValues, means },
    objective,
    errorBound,
    converged: errorBound <= targetError(context.options, errorBound) && (solution?.converged ?? true),
    solution,
    needsTable: solution !== undefined && horizon > 2 && beliefs.length > 1,
    warnings: solution?.warnings,
    charts: () => [barChart("What pulling each arm first is worth", "Successes", armValues)],
  };
}

function barChart(title: string, yLabel: string, figures: readonly number[]): Chart {
  return { type: "bar", title, xLabel: "Arm", yLabel, points: figures.map((y, arm) => ({ x: `arm ${arm + 1}`, y })) };
}
