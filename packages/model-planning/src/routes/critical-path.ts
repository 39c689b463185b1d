import {
  formatFigure,
  type ModelContext,
  type ModelFunction,
  type ModelPlugin,
  modelFunction,
  type ParameterValues,
  type Report,
  type Solution,
} from "@mdpkit/core";
import { figuresOf } from "../reports.js";
import { type Arc, readArcs } from "./arcs.js";
import { follow, type Journey, planJourney, remainingChart, routeParameters, routeProblems, spell } from "./journey.js";
import { arcsOf, endNode, reversed, routeModel, towards } from "./network.js";

export interface CriticalPathDetails {
  /** The nodes in order; `null` where a policy to evaluate follows no one path. */
  readonly path: readonly string[] | null;
  /** Each arc between the two ends, with how long it can slip without delaying the end. Empty for a given policy. */
  readonly activities: readonly (Arc & { readonly earliestStart: number; readonly slack: number })[];
}

type Given = ParameterValues<typeof routeParameters>;

/** The longest path through a project, whose arcs are activities (3.3.2, 4.6.2). */
export function criticalPath(): ModelPlugin<typeof routeParameters, CriticalPathDetails> {
  return {
    kind: "model",
    name: "critical-path",
    description: "How long will a project take, and which activities must not slip?",
    parameters: routeParameters,
    ...routeProblems,
    build,
    run,
  };
}

export const solveCriticalPath: ModelFunction<typeof routeParameters, CriticalPathDetails> =
  /* @__PURE__ */ modelFunction(criticalPath);

function build(given: Given, { problem }: ModelContext): Journey {
  const arcs = readArcs(given.arcs);
  const ends = { from: endNode(arcs, "from", given.from), to: endNode(arcs, "to", given.to) };
  return planJourney("critical-path", "max", { arcs, ...ends }, problem);
}

async function run(given: Given, context: ModelContext): Promise<Report<CriticalPathDetails>> {
  const journey = build(given, context);
  const solution = await context.solve(journey.model, journey.problem);
  const arcs = follow(journey, solution);
  const path = arcs ? [journey.from, ...arcs.map(({ to }) => to)] : null;
  const length = formatFigure(solution.objective as number);
  const activities = journey.problem.policy ? [] : await schedule(journey, solution, context);
  const tied = activities.filter(({ slack }) => slack === 0).length - (arcs?.length ?? 0);
  const others = tied > 0 ? ` ${tied} more ${tied > 1 ? "activities have" : "activity has"} no slack either.` : "";
  return {
    summary: journey.problem.policy
      ? `The policy follows ${path ? spell(path) : "no one path"}, which takes ${length}.`
      : `The project takes ${length}. Nothing may slip on ${spell(path ?? [])}.${others}`,
    details: { path, activities },
    ...figuresOf(solution),
    needsTable: !path,
    charts: () => [remainingChart(journey, solution)],
  };
}

/** The longest way back to the start is a node's earliest time. */
async function schedule(
  journey: Journey,
  forward: Solution,
  context: ModelContext,
): Promise<CriticalPathDetails["activities"]> {
  const back = towards(reversed(arcsOf(journey.network)), journey.from);
  const { criterion, horizon } = journey.problem;
  const backward = await context.solve(routeModel(back, "max"), { criterion, horizon }, { startValues: undefined });
  const whole = forward.objective as number;
  const noise = 2 * (forward.errorBound + backward.errorBound) + 1e-12 * Math.abs(whole);
  return arcsOf(journey.network)
    .filter(({ from }) => back.has(from))
    .map((arc) => {
      const earliestStart = backward.value(arc.from);
      const slack = whole - earliestStart - arc.length - forward.value(arc.to);
      return { ...arc, earliestStart, slack: slack <= noise ? 0 : slack };
    });
}
