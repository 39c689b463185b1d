import {
  createTask,
  MdpError,
  type Model,
  type Problem,
  quote,
  type ReportedRule,
  type Solve,
  withReward,
} from "@mdpkit/core";
import { type HullOptions, type Measure, upperHull } from "./hull.js";

export interface FrontierOptions extends HullOptions {
  /** Whether less of the named cost is better (the default) or more, as of a service level. */
  readonly prefer?: "less" | "more";
  /** Passes over corners that stand out by less than this share of the frontier's extent, as a chart may. */
  readonly tolerance?: number;
}

export interface FrontierPoint {
  /** Of the named cost. */
  readonly level: number;
  /** The best objective at that level. */
  readonly objective: number;
  /** A deterministic policy that attains both. */
  readonly policy: ReportedRule;
  /** The change in the objective for each unit more of the cost, on the way to the next point; 0 at the last. */
  readonly shadowPrice: number;
}

export interface Frontier {
  readonly cost: string;
  /** Its corners, from the best level of the cost to the best objective. It is straight between them. */
  readonly points: readonly FrontierPoint[];
  /** No figure is out by more than this, and no policy beats the frontier by more in both level and objective. */
  readonly errorBound: number;
}

/** Every efficient trade between a model's objective and one named cost, from `problem.initial`. */
export async function efficientFrontier(
  solve: Solve,
  model: Model,
  problem: Problem,
  cost: string,
  { prefer = "less", tolerance = 0, ...options }: FrontierOptions = {},
): Promise<Frontier> {
  checkRequest(model, problem, cost, prefer, tolerance);
  const { reward, ...plain } = problem;
  const [costSign, rewardSign] = [prefer === "less" ? 1 : -1, model.objective === "max" ? 1 : -1];
  const measures = [
    measureOf(withReward(model, cost), costSign),
    measureOf(reward === undefined ? model : withReward(model, reward), rewardSign),
  ] as const;
  const { corners, errorBound } = await upperHull(solve, model, plain, measures, false, options, tolerance);
  const points = corners.map(({ x, y, policy }, k) => {
    const next = corners[k + 1];
    const shadowPrice = next ? (costSign * rewardSign * (next.y - y)) / (next.x - x) : 0;
    return { level: costSign * x + 0, objective: rewardSign * y + 0, policy, shadowPrice };
  });
  return { cost, points, errorBound };
}

function measureOf({ rewards, timing }: Model, sign: number): Measure {
  return { lumps: rewards.map((lump) => sign * lump), rates: timing?.rewardRates.map((rate) => sign * rate) };
}

function checkRequest(model: Model, problem: Problem, cost: string, prefer: string, tolerance: number): void {
  const refuse = (message: string): never => {
    throw new MdpError("invalid-problem", message);
  };
  const { criterion, initial, constraints, policy } = createTask(model, problem);
  if (criterion !== "discounted" && criterion !== "average") {
    throw new MdpError(
      "unsupported",
      `There is no frontier under the ${criterion} criterion. Use discounted or average.`,
    );
  }
  if (!initial) refuse("The frontier depends on where the process starts. Give an initial state or distribution.");
  if (policy || constraints.length > 0) refuse("A frontier ranges over all policies. Give no policy or constraints.");
  if (prefer !== "less" && prefer !== "more") refuse(`The option prefer is ${quote(prefer)}. Use "less" or "more".`);
  if (!(tolerance >= 0 && tolerance < 1)) refuse(`The tolerance is ${quote(tolerance)}. Use a share, such as 1e-4.`);
  // Refuses an unknown cost in the words used for a constraint.
  createTask(model, { ...problem, constraints: [{ cost, max: 0 }] });
}
