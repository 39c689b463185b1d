import {
  breathe,
  type Chart,
  formatFigure,
  MdpError,
  type ModelContext,
  type ParameterValues,
  type Problem,
  type Report,
  requireAtMost,
  toNumber,
} from "@mdpkit/core";
import { Matrix } from "ml-matrix";
import type { LinearQuadraticDetails } from "./linear-quadratic.js";
import type { regulatorParameters } from "./parameters.js";
import { forAllTime, overHorizon, type Regulator } from "./riccati.js";
import { readSystem, type System } from "./system.js";

const USUAL_EPSILON = 1e-6;
const MOST_ITERATIONS = 100_000;
const PERIODS_DRAWN = 30;

export async function regulate(
  given: ParameterValues<typeof regulatorParameters>,
  problem: Problem,
  { options, signal }: ModelContext,
): Promise<Report<LinearQuadraticDetails>> {
  const system = readSystem(given);
  const { criterion, horizon } = problem;
  const discount = toNumber(problem.discount ?? 1);
  if (criterion === "total" && system.W.norm("frobenius") > 0) {
    throw new MdpError(
      "undefined-criterion",
      "With noise the total cost has no end. Use average, a discount or a horizon.",
    );
  }
  const size = system.A.rows + system.B.columns;
  requireAtMost(
    (horizon ?? 1) * (size ** 2 + 100),
    20_000_000,
    "matrix entries",
    "Shorten the horizon, or leave it out.",
  );
  const recursion = horizon
    ? overHorizon(system, discount, horizon)
    : forAllTime(system, discount, options.maxIterations ?? Math.min(MOST_ITERATIONS, Math.ceil(2e9 / size ** 3)));
  let progress = recursion.next();
  for (let count = 1; !progress.done; progress = recursion.next(), count++) {
    if (count % Math.ceil(1e5 / (size ** 3 + 100)) === 0) await breathe(signal);
  }
  const regulator = progress.value;

  const [[gain], [cost]] = [regulator.gains, regulator.costs];
  const quadratic = (x: Matrix, P: Matrix): number => x.transpose().mmul(P).mmul(x).get(0, 0);
  const noiseWeight = criterion === "discounted" ? discount / (1 - discount) : 1;
  const objective = (criterion === "average" ? 0 : quadratic(system.start, cost)) + noiseWeight * regulator.noiseCost;
  // The scale covers the entries of P, and the objective even where its terms cancel.
  const largest = [system.final, ...regulator.costs].reduce((most, P) => Math.max(most, P.norm("frobenius")), 0);
  const noiseScale = noiseWeight * (horizon ?? 1) * system.W.trace();
  const scale = 3 * largest * (1 + system.start.norm("frobenius") ** 2 + noiseScale);
  const errorBound = scale * regulator.relativeError;
  const control = gain.mmul(system.start).mul(-1).to1DArray();
  const span = criterion === "average" ? "a period" : horizon ? `to the end of period ${horizon}` : "in all";
  const rule =
    gain.size === 1 ? `${formatFigure(-gain.get(0, 0))} times the state` : "minus the gain matrix times the state";
  const later = regulator.gains.length > 1 ? "; the gain changes by period, as the details list" : "";
  return {
    summary: `Set the control to ${rule}, which is ${control.map((each) => formatFigure(each)).join(", ")} now${later}. That costs ${formatFigure(objective)} ${span}.`,
    details: {
      control,
      gainMatrix: gain.to2DArray(),
      costMatrix: cost.to2DArray(),
      ...(horizon && {
        periods: regulator.gains.map((K, i) => ({
          gainMatrix: K.to2DArray(),
          costMatrix: regulator.costs[i].to2DArray(),
        })),
      }),
    },
    objective,
    errorBound,
    converged:
      errorBound < Infinity &&
      errorBound <= (options.epsilon ?? Math.max(USUAL_EPSILON, scale * regulator.relativeFloor)),
    warnings:
      errorBound < Infinity
        ? []
        : ["No error bound could be proved. The controls may have no hold on some part of the state."],
    charts: () => [pathChart(system, regulator, horizon ?? PERIODS_DRAWN)],
  };
}

function pathChart({ A, B, start }: System, { gains }: Regulator, periods: number): Chart {
  const states = [start];
  for (let period = 0; period < periods; period++) {
    states.push(Matrix.sub(A, B.mmul(gains[period] ?? gains[0])).mmul(states[period]));
  }
  const points = states.flatMap((state, x) =>
    state.to1DArray().map((y, part) => ({ x, y, group: `Part ${part + 1}` })),
  );
  return {
    type: "line",
    title: "The expected path",
    xLabel: "Periods from now",
    yLabel: "State",
    groupLabel: "State",
    points,
  };
}
