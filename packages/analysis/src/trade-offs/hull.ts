// The pairs (x, y) of two measures that policies attain form a convex polygon, whose corners are deterministic
// policies (6.9.2, 8.9.3). Maximising a blend at right angles to the line between two corners either finds a new
// corner between them or shows that the line is an edge, so k corners take about 2k solves.
import { breathe, type Model, type Problem, type ReportedRule, type Solve, type SolveOptions } from "@mdpkit/core";

/** A figure for each choice: a lump sum and, in continuous time, a rate. */
export interface Measure {
  readonly lumps?: Float64Array;
  readonly rates?: Float64Array;
}

export interface Corner {
  readonly x: number;
  readonly y: number;
  readonly policy: ReportedRule;
}

export interface Hull {
  /** From the least x to the most. */
  readonly corners: readonly Corner[];
  /** No corner is out by more than this in x or y, and no policy lies further than this beyond the edges. */
  readonly errorBound: number;
}

export type HullOptions = Pick<SolveOptions, "solver" | "threads" | "signal">;

/** Corners that stand out by less than this, for the size of the figures, are passed over. */
const RESOLUTION = 1e-10;

/** The upper side of the polygon, from its least x to its highest point or, if `isWhole`, to its most x. */
export async function upperHull(
  solve: Solve,
  model: Model,
  problem: Problem,
  [across, up]: readonly [Measure, Measure],
  isWhole: boolean,
  options: HullOptions,
  tolerance = 0,
): Promise<Hull> {
  let errorBound = 0;
  const solveBlend = async (a: number, b: number, policy?: ReportedRule): Promise<[number, ReportedRule, number]> => {
    await breathe(options.signal);
    const blended = blend(model, across, a, up, b);
    const own = { ...options, solver: policy ? undefined : options.solver, epsilon: accuracyFor(blended) };
    const solution = await solve(blended, { ...problem, policy }, own);
    errorBound = Math.max(errorBound, solution.errorBound);
    return [solution.objective as number, solution.policy, solution.errorBound];
  };
  const extreme = async (a: number, b: number): Promise<Corner & { ceiling: number; error: number }> => {
    const [best, policy, gap] = await solveBlend(a, b);
    const [[x, , xError], [y, , yError]] = [await solveBlend(1, 0, policy), await solveBlend(0, 1, policy)];
    return { x, y, policy, ceiling: best + gap, error: Math.abs(a) * xError + Math.abs(b) * yError };
  };

  const corners = [await extreme(-1, 0), await (isWhole ? extreme(1, 0) : extreme(0, 1))];
  const noise = (axis: "x" | "y"): number => RESOLUTION * Math.max(...corners.map((corner) => Math.abs(corner[axis])));
  const [first, last] = corners;
  const slack = (axis: "x" | "y"): number => noise(axis) + tolerance * Math.abs(last[axis] - first[axis]);
  for (let k = 0; k + 1 < corners.length; ) {
    const [left, right] = [corners[k], corners[k + 1]];
    const isUpright = right.x - left.x <= noise("x");
    if (isUpright && !(isWhole && corners.length === 2)) {
      k++;
      continue;
    }
    const [rise, run] = isUpright ? [0, 1] : [right.y - left.y, right.x - left.x];
    const [a, b] = [-rise / (Math.abs(rise) + run), run / (Math.abs(rise) + run)];
    const found = await extreme(a, b);
    const edge = Math.max(a * left.x + b * left.y, a * right.x + b * right.y);
    const margin = Math.abs(a) * slack("x") + b * slack("y") + found.error;
    if (a * found.x + b * found.y > edge + margin) corners.splice(k + 1, 0, found);
    else {
      errorBound = Math.max(errorBound, found.ceiling - edge);
      k++;
    }
  }
  return { corners: withoutFalseCorners(corners, noise("x"), noise("y"), isWhole), errorBound };
}

/** Ties can give the foot of an upright end, the far end of a level top, or a point in the middle of an edge. */
function withoutFalseCorners(found: readonly Corner[], xNoise: number, yNoise: number, isWhole: boolean): Corner[] {
  const kept: Corner[] = [];
  for (const { x, y, policy } of found) {
    const last = kept.at(-1);
    const isUpright = last !== undefined && x - last.x <= xNoise;
    if (last && (isUpright || !isWhole) && y <= last.y + yNoise) continue;
    if (isUpright) kept.pop();
    while (kept.length > 1) {
      const [before, middle] = kept.slice(-2);
      if (middle.y > before.y + ((middle.x - before.x) / (x - before.x)) * (y - before.y) + yNoise / 2) break;
      kept.pop();
    }
    kept.push({ x, y, policy });
  }
  return kept;
}

/** The model that maximises `a` of one measure plus `b` of another. */
function blend(model: Model, first: Measure, a: number, second: Measure, b: number): Model {
  const sum = (part: keyof Measure): Float64Array =>
    model.rewards.map((_, choice) => a * (first[part]?.[choice] ?? 0) + b * (second[part]?.[choice] ?? 0));
  const timing = model.timing && { ...model.timing, rewardRates: sum("rates") };
  return { ...model, objective: "max", rewards: sum("lumps"), timing, written: undefined };
}

/** Far finer than the usual 1e-6, so that corners close together are told apart. */
function accuracyFor({ rewards, timing }: Model): number {
  const largest = (figures?: Float64Array): number => figures?.reduce((a, b) => Math.max(a, Math.abs(b)), 0) ?? 0;
  return RESOLUTION * (Math.max(largest(rewards), largest(timing?.rewardRates)) || 1);
}
