import { defineModel, type Model, type Objective, parameterError, quote, quoteList } from "@mdpkit/core";
import type { Arc } from "./arcs.js";

/** For each node that can reach the goal: its arcs that can, by the name of the action. */
export type Network = ReadonlyMap<string, ReadonlyMap<string, Arc>>;

export function nodesOf(arcs: readonly Arc[]): string[] {
  return [...new Set(arcs.flatMap(({ from, to }) => [from, to]))];
}

export function reversed(arcs: readonly Arc[]): Arc[] {
  return arcs.map(({ from, to, length }) => ({ from: to, to: from, length }));
}

/** The node named, or else the only one at which no arc has its `other` end. */
export function endNode(arcs: readonly Arc[], end: "from" | "to", named: string | undefined): string {
  const nodes = nodesOf(arcs);
  if (named !== undefined && nodes.includes(named.trim())) return named.trim();
  const passed = new Set(arcs.map((arc) => (end === "from" ? arc.to : arc.from)));
  const loose = nodes.filter((node) => !passed.has(node));
  if (named === undefined && loose.length === 1) return loose[0];
  const fault =
    named === undefined ? "is needed, since the arcs do not settle it" : `is ${quote(named)}, which no arc touches`;
  throw parameterError(
    end,
    `${fault}. Name one of ${quoteList(named === undefined && loose.length > 0 ? loose : nodes)}`,
  );
}

export function towards(arcs: readonly Arc[], goal: string): Network {
  const entering = byStart(reversed(arcs));
  const useful = new Set([goal]);
  for (const node of useful) for (const { to } of entering.get(node) ?? []) useful.add(to);
  const network = new Map(
    nodesOf(arcs).flatMap((node) => (useful.has(node) ? [[node, new Map<string, Arc>()] as const] : [])),
  );
  for (const arc of arcs) {
    const leaving = network.get(arc.from);
    if (!leaving || arc.from === goal || !useful.has(arc.to)) continue;
    let name = `to ${arc.to}`;
    for (let copy = 2; leaving.has(name); copy++) name = `to ${arc.to} (${copy})`;
    leaving.set(name, arc);
  }
  return network;
}

export function arcsOf(network: Network): Arc[] {
  return [...network.values()].flatMap((leaving) => [...leaving.values()]);
}

/** The most arcs on any path; or, where there is a loop, a node on one. */
export function depthOrLoop(arcs: readonly Arc[]): number | string {
  const [leaving, entering] = [byStart(arcs), byStart(reversed(arcs))];
  const waiting = new Map(nodesOf(arcs).map((node) => [node, entering.get(node)?.length ?? 0]));
  const depths = new Map([...waiting].filter(([, count]) => count === 0));
  let deepest = 0;
  // Nodes join in order of depth, so the last arc into a node comes from its deepest neighbour.
  for (const [node, depth] of depths) {
    deepest = depth;
    for (const { to } of leaving.get(node) ?? []) {
      waiting.set(to, (waiting.get(to) as number) - 1);
      if (waiting.get(to) === 0) depths.set(to, depth + 1);
    }
  }
  let node = [...waiting.keys()].find((stuck) => !depths.has(stuck));
  for (const seen = new Set<string>(); node !== undefined && !seen.has(node); ) {
    seen.add(node);
    node = entering.get(node)?.find(({ to }) => !depths.has(to))?.to;
  }
  return node ?? deepest;
}

/** A deterministic dynamic programme (3.3.2): a state is a node, and the goal is terminal. */
export function routeModel(network: Network, objective: Objective): Model<string, string> {
  return defineModel({
    states: network.keys(),
    actions: (node) => network.get(node)?.keys() ?? [],
    outcomes: (node, action) => {
      const { to, length } = (network.get(node) as Map<string, Arc>).get(action) as Arc;
      return [{ probability: 1, next: to, reward: length }];
    },
    objective,
  });
}

function byStart(arcs: readonly Arc[]): Map<string, Arc[]> {
  const groups = new Map<string, Arc[]>();
  for (const arc of arcs) if (!groups.get(arc.from)?.push(arc)) groups.set(arc.from, [arc]);
  return groups;
}
