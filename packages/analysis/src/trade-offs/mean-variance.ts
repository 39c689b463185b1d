// The variance criteria of 8.9.3. The steady-state variance is m − g², where the gain g and the mean square m are
// both linear in the frequencies. The criteria are not convex, but each has its optimum on the lower side of the
// polygon of pairs (g, m): at a corner, or where an edge meets the bound. Tracing that side finds the global optimum.
import { createTask, MdpError, type Model, type Problem, quote, type ReportedRule, type Solve } from "@mdpkit/core";
import { type Corner, type HullOptions, upperHull } from "./hull.js";

/** Give one of `penalty`, `mean` and `variance`. */
export interface MeanVarianceProblem {
  /** Optimise the mean, with this much counted against it for each unit of variance. */
  readonly penalty?: number;
  /** Minimise the variance, with a mean no worse than this. */
  readonly mean?: number;
  /** Optimise the mean, with a variance no more than this. */
  readonly variance?: number;
  /** It matters only in a multichain model. By default every state is as likely. */
  readonly initial?: Problem["initial"];
}

export interface MeanVariance {
  readonly policy: ReportedRule;
  /** The long-run average reward, or cost. */
  readonly mean: number;
  /** The long-run average of the squared distance from the mean to a step's expected reward. */
  readonly variance: number;
}

/** A gain, measured from the centre and with more better, its variance, and the corner's policy if it is one. */
interface Candidate {
  readonly x: number;
  readonly variance: number;
  readonly policy?: ReportedRule;
}

/** Trades the long-run average reward against its steady-state variance. */
export async function meanVariance(
  solve: Solve,
  model: Model,
  request: MeanVarianceProblem,
  options: HullOptions = {},
): Promise<MeanVariance> {
  checkRequest(model, request);
  const problem = { criterion: "average", initial: request.initial ?? everywhere(model) } as const;
  // Squares are taken about the best gain, so that a large common part of the rewards does not cancel.
  const centre = (await solve(model, problem, options)).objective as number;
  const sign = model.objective === "max" ? 1 : -1;
  const gains = model.rewards.map((reward) => sign * (reward - centre));
  const calm = gains.map((gain) => -gain * gain);
  const { corners } = await upperHull(solve, model, problem, [{ lumps: gains }, { lumps: calm }], true, options);

  const meanOf = (x: number): number => centre + sign * x;
  const best = choose(corners, request, centre, sign);
  if (best.policy) return { policy: best.policy, mean: meanOf(best.x), variance: best.variance };

  const steadiest: Model = { ...model, objective: "max", rewards: calm, written: undefined };
  const constraints = [{ cost: "mean", min: best.x, max: best.x }];
  const { signal, threads } = options;
  const costs = new Map([["mean", gains]]);
  const mixed = await solve({ ...steadiest, costs }, { ...problem, constraints }, { signal, threads });
  const x = mixed.constraints?.[0].level as number;
  return { policy: mixed.policy, mean: meanOf(x), variance: varianceAt({ x, y: mixed.objective as number }) };
}

function choose(corners: readonly Corner[], request: MeanVarianceProblem, centre: number, sign: number): Candidate {
  const { penalty, mean, variance } = request;
  // From the best gain down, so that of equals the efficient one is taken.
  const candidates: Candidate[] = corners.map((corner) => ({ ...corner, variance: varianceAt(corner) })).reverse();
  const edges = corners.slice(1).map((right, k) => {
    const left = corners[k];
    return { left, right, slope: (right.y - left.y) / (right.x - left.x) };
  });
  const spread = Math.max(...corners.map(({ y }) => -y));
  const [xSlack, varianceSlack] = [1e-9 * Math.sqrt(spread) + 1e-13 * Math.abs(centre), 1e-9 * spread];
  const steadiest = (among: Candidate[]): Candidate =>
    among.reduce((best, next) => (next.variance < best.variance - varianceSlack ? next : best));
  const figure = (amount: number): number => Number(amount.toPrecision(10));

  if (penalty !== undefined) {
    const score = ({ x, variance }: Candidate): number => x - penalty * variance;
    return candidates.reduce((best, next) => (score(next) > score(best) ? next : best));
  }
  if (mean !== undefined) {
    const x = sign * (mean - centre);
    const allowed = candidates.filter((candidate) => candidate.x >= x - xSlack);
    const edge = edges.find(({ left, right }) => left.x < x && x < right.x);
    if (edge) allowed.push({ x, variance: varianceAt({ x, y: edge.left.y + edge.slope * (x - edge.left.x) }) });
    if (allowed.length > 0) return steadiest(allowed);
    throw infeasible(`a mean of ${mean} or better: the best attainable is ${figure(centre)}`);
  }
  const most = variance as number;
  const within = candidates.find((candidate) => candidate.variance <= most + varianceSlack);
  if (!within) {
    throw infeasible(
      `a variance of ${most} or less: the least attainable is ${figure(steadiest(candidates).variance)}`,
    );
  }
  const edge = edges.find(({ left }) => left.x === within.x);
  if (!edge) return within;
  // A step t along the edge adds bt − t² to the variance. The nearer root is where it meets the bound.
  const [b, room] = [-edge.slope - 2 * within.x, most - within.variance];
  if (room <= varianceSlack) return within;
  return { x: within.x + (2 * room) / (b + Math.sqrt(Math.max(0, b * b - 4 * room))), variance: most };
}

function varianceAt({ x, y }: Pick<Corner, "x" | "y">): number {
  return Math.max(0, -y - x * x);
}

function infeasible(what: string): MdpError {
  return new MdpError("infeasible", `No policy has ${what}. Relax the bound.`);
}

function everywhere({ stateCount, stateName }: Model): Record<string, number> {
  return Object.fromEntries(Array.from({ length: stateCount }, (_, state) => [stateName(state), 1 / stateCount]));
}

function checkRequest(model: Model, request: MeanVarianceProblem): void {
  if (createTask(model, { criterion: "average", initial: request?.initial }).model.time !== "discrete") {
    throw new MdpError("unsupported", `The variance is that of a step's reward, which a ${model.time} model lacks.`);
  }
  const given = (["penalty", "mean", "variance"] as const).filter((name) => request?.[name] !== undefined);
  if (given.length !== 1) throw new MdpError("invalid-problem", "Give just one of penalty, mean and variance.");
  const [name] = given;
  const amount = request[name] as number;
  if (!Number.isFinite(amount) || (name !== "mean" && amount < 0)) {
    const wanted = name === "mean" ? "a number" : "a number, 0 or more";
    throw new MdpError("invalid-problem", `The ${name} is ${quote(amount)}. It must be ${wanted}.`);
  }
}
