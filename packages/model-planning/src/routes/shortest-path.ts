import {
  formatFigure,
  type ModelContext,
  type ModelFunction,
  type ModelPlugin,
  modelFunction,
  type ParameterDeclarations,
  type ParameterValues,
} from "@mdpkit/core";
import { figuresOf } from "../reports.js";
import { readArcs } from "./arcs.js";
import { follow, type Journey, planJourney, remainingChart, routeParameters, routeProblems, spell } from "./journey.js";
import { endNode, reversed } from "./network.js";

const parameters = {
  ...routeParameters,
  twoWay: { type: "boolean", default: false, help: "Each arc can also be travelled backwards." },
} as const satisfies ParameterDeclarations;

export interface ShortestPathDetails {
  /** The nodes in order; `null` where a policy to evaluate follows no one route to the end. */
  readonly path: readonly string[] | null;
}

/** The shortest route through a network (3.3.2). */
export function shortestPath(): ModelPlugin<typeof parameters, ShortestPathDetails> {
  return {
    kind: "model",
    name: "shortest-path",
    description: "Which route through a network is shortest?",
    parameters,
    ...routeProblems,
    build,
    run: async (given, context) => {
      const journey = build(given, context);
      const solution = await context.solve(journey.model, journey.problem);
      const arcs = follow(journey, solution);
      const path = arcs ? [journey.from, ...arcs.map(({ to }) => to)] : null;
      const route = path ? `Go ${spell(path)}.` : "The policy follows no one route to the end: see the table.";
      return {
        summary: `${route} Its length is ${formatFigure(solution.objective as number)}.`,
        details: { path },
        ...figuresOf(solution),
        needsTable: !path,
        charts: () => [remainingChart(journey, solution)],
      };
    },
  };
}

export const solveShortestPath: ModelFunction<typeof parameters, ShortestPathDetails> =
  /* @__PURE__ */ modelFunction(shortestPath);

function build(given: ParameterValues<typeof parameters>, { problem }: ModelContext): Journey {
  const listed = readArcs(given.arcs);
  const ends = { from: endNode(listed, "from", given.from), to: endNode(listed, "to", given.to) };
  const arcs = given.twoWay ? [...listed, ...reversed(listed)] : listed;
  return planJourney("shortest-path", "min", { arcs, ...ends }, problem);
}
