// Bandits of finite Markov arms (3.6). Indices come from each arm alone; the product model checks them.
import {
  type BuiltModel,
  MdpError,
  type ModelContext,
  type ModelPlugin,
  modelFunction,
  nameOf,
  type ParameterDeclarations,
  type ParameterValues,
  type Problem,
  parameterError,
  type Report,
  targetError,
} from "@mdpkit/core";
import { pose, USUAL_PROBLEM } from "../problem.js";
import { type Arm, readArms } from "./arms.js";
import { indexArms } from "./indexing.js";
import { productModel, productSize } from "./product.js";
import { type BanditDetails, chartsOf, detailsOf, followsIndices, summarise } from "./report.js";

const parameters = {
  arms: {
    type: "json",
    default: [
      { states: ["a", "b", "c"], rewards: [1, 6, 0], transitions: [{ b: 0.5, c: 0.5 }, { b: 0.8, c: 0.2 }, { c: 1 }] },
      { states: ["x", "y"], rewards: [4, 2], transitions: [{ x: 0.5, y: 0.5 }, { y: 1 }] },
    ],
    help:
      "A list of arms, each with rewards (money a period) and transitions by state, and optionally name, states " +
      "and start. A restless arm also has passiveRewards or passiveTransitions.",
  },
  active: { type: "integer", min: 1, default: 1, unit: "arms", help: "How many arms are worked in each period." },
  check: { type: "boolean", help: "Solve the product of the arms too. By default, that is done where it is small." },
} as const satisfies ParameterDeclarations;

type Values = ParameterValues<typeof parameters>;

const CRITERIA = ["discounted", "finite-horizon", "average", "total"] as const;
const SMALL = { states: 5000, transitions: 300_000 };

/** Which of several projects to work on. */
export function bandit(): ModelPlugin<typeof parameters, BanditDetails> {
  const description = "Which of several projects should I work on in each period?";
  return {
    kind: "model",
    name: "bandit",
    description,
    parameters,
    usualProblem: USUAL_PROBLEM,
    criteria: CRITERIA,
    build,
    run,
  };
}

export const solveBandit = /* @__PURE__ */ modelFunction(bandit);

function armsOf(values: Values): Arm[] {
  const arms = readArms(values.arms);
  if (values.active <= arms.length) return arms;
  throw parameterError("active", `is ${values.active}. It must be from 1 to the number of arms, ${arms.length}`);
}

function withStart(arms: readonly Arm[], problem: Problem): Problem {
  return { initial: { [nameOf(arms.map(({ states, start }) => states[start]))]: 1 }, ...problem };
}

function build(values: Values, context: ModelContext): BuiltModel {
  const arms = armsOf(values);
  const { problem } = pose("bandit", CRITERIA, context);
  return { model: productModel(arms, values.active), problem: withStart(arms, problem) };
}

async function run(values: Values, context: ModelContext): Promise<Report<BanditDetails>> {
  const [arms, { active, check }] = [armsOf(values), values];
  const posed = pose("bandit", CRITERIA, context);
  const problem = withStart(arms, posed.problem);
  const hasIndices = problem.criterion === "discounted";
  if (context.options.exact)
    throw new MdpError("unsupported", "The model bandit works in floating point. Leave exact out.");
  const need = hasIndices ? posed.needsStates[0] : `criterion ${problem.criterion}`;
  if (need && check === false) throw parameterError("check", `is false, but the ${need} needs the product model`);
  const size = productSize(arms, active);
  const isSmall = size.states <= SMALL.states && size.transitions <= SMALL.transitions;
  const model = need || (check ?? isSmall) ? productModel(arms, active) : undefined;

  const indexing = hasIndices ? await indexArms(arms, active, posed.discount, context.signal) : undefined;
  const solution = model && (await context.solve(model, problem));
  const followed =
    model &&
    indexing?.chooser &&
    (await context.solve(productModel(arms, active, indexing.chooser), { ...problem, policy: undefined }));
  const indexBound = indexing?.errorBound ?? 0;
  const errorBound = Math.max(indexBound, solution?.errorBound ?? 0, followed?.errorBound ?? 0);
  const findings = { arms, indexing, solution, indexPolicyValue: followed?.objective ?? indexing?.value, errorBound };
  const details = detailsOf(findings);
  return {
    summary: summarise(findings, details),
    details,
    objective: solution?.objective ?? indexing?.value,
    errorBound,
    converged:
      indexBound <= targetError(context.options, indexBound) && [solution, followed].every((s) => !s || s.converged),
    solution,
    needsTable: solution !== undefined && !followsIndices(findings),
    warnings: solution?.warnings ?? arms.flatMap((arm) => arm.warnings),
    charts: () => chartsOf(details),
  };
}
