import {
  type BuiltModel,
  type Chart,
  escapeControls,
  MdpError,
  type ModelPlugin,
  type Objective,
  type ParameterDeclarations,
  type Problem,
  parameterError,
  poseProblem,
  quote,
  type Solution,
  toNumber,
} from "@mdpkit/core";
import type { Arc } from "./arcs.js";
import { arcsOf, depthOrLoop, type Network, routeModel, towards } from "./network.js";

export const routeParameters = {
  arcs: {
    type: "text-or-table",
    default: "1-2:2,1-3:4,1-4:3,2-5:4,2-6:5,3-5:5,3-6:6,3-7:1,4-7:2,5-8:1,6-8:2,7-8:6",
    unit: "distance, time or cost",
    help: "A list of FROM-TO:LENGTH, or a file with the columns from, to and length. The default is the book's network.",
  },
  from: { type: "text", help: "Where to start. By default, the one node that no arc enters." },
  to: { type: "text", help: "Where to end. By default, the one node that no arc leaves." },
} as const satisfies ParameterDeclarations;

export const routeProblems = {
  usualProblem: { criterion: "total" },
  criteria: ["total", "finite-horizon"],
} as const satisfies Partial<ModelPlugin>;

export interface Journey extends BuiltModel {
  readonly network: Network;
  readonly from: string;
  readonly to: string;
}

const MOST_NAMED = 20;

export function planJourney(
  name: string,
  objective: Objective,
  { arcs, from, to }: { arcs: readonly Arc[]; from: string; to: string },
  given: Partial<Problem>,
): Journey {
  if (given.initial !== undefined || toNumber(given.discount ?? 1) !== 1) {
    throw new MdpError("invalid-problem", `The model ${name} starts at its parameter from, and does not discount.`);
  }
  const network = towards(arcs, to);
  if (!network.has(from))
    throw new MdpError("infeasible", `No route leads from ${quote(from)} to ${quote(to)}. Add an arc.`);
  const problem = poseProblem(
    { name, ...routeProblems },
    { ...routeProblems.usualProblem, initial: { [from]: 1 } },
    given,
  );
  const depth = depthOrLoop(arcsOf(network));
  if (typeof depth === "string") checkLoops(network, objective, depth);
  if (problem.horizon !== undefined && (typeof depth === "string" || problem.horizon < depth)) {
    const advice = typeof depth === "string" ? "With a loop, leave it out" : `Give at least ${depth}, or leave it out`;
    throw new MdpError("invalid-problem", `A route could stop short of its end within this horizon. ${advice}.`);
  }
  return { model: routeModel(network, objective), problem, network, from, to };
}

/** Going round a loop must never pay, nor be free, or the best policy would not arrive. */
function checkLoops(network: Network, objective: Objective, node: string): void {
  if (objective === "max")
    throw parameterError("arcs", `has a loop through ${quote(node)}, so no path is longest. Remove an arc of it`);
  const arcs = arcsOf(network);
  const suspect = arcs.find(({ length }) => length < 0)?.from ?? depthOrLoop(arcs.filter(({ length }) => length === 0));
  if (typeof suspect !== "string") return;
  const advice = "Where there are loops, no length may be below 0, and each loop's must be above 0";
  throw parameterError("arcs", `has a free loop or a negative arc at ${quote(suspect)}. ${advice}`);
}

/** The arcs that the policy takes from the start. Undefined where it randomises or never arrives. */
export function follow({ network, from, to }: Journey, solution: Solution): Arc[] | undefined {
  const path: Arc[] = [];
  for (let node = from; node !== to; node = path[path.length - 1].to) {
    const taken = solution.actionProbabilities(node, solution.problem.horizon ? path.length + 1 : 1);
    if (taken.length > 1 || path.length >= network.size) return undefined;
    path.push(network.get(node)?.get(taken[0].action as string) as Arc);
  }
  return path;
}

export function spell(nodes: readonly string[]): string {
  const shown = nodes.length > MOST_NAMED ? [...nodes.slice(0, MOST_NAMED - 2), "…", nodes[nodes.length - 1]] : nodes;
  return escapeControls(shown.join(" → "));
}

export function remainingChart({ network }: Journey, solution: Solution): Chart {
  const points = [...network.keys()].map((node) => ({ x: node, y: solution.value(node) }));
  return { type: "bar", title: "What remains from each node", xLabel: "Node", yLabel: "Length to the end", points };
}
