import { Graph, layout } from "@dagrejs/dagre";
import { MdpError, type Solution } from "@mdpkit/core";
import type { Question } from "../../question/types.js";
import { shortened } from "../../words/labels.js";
import { decisionText, NO_ACTION, snapshotOf } from "../pictures/decisions.js";
import { type Transition, transitionsOf } from "../pictures/transitions.js";
import type { JobContext } from "../protocol.js";
import { solutionOf } from "../subjects/solved.js";

/** In pixels: no font can be measured in a worker. */
const CHARACTER = 7.5;
const WIDEST = 800;
const LONGEST_TEXT = 32;

export interface Point {
  readonly x: number;
  readonly y: number;
}

export interface GraphNode extends Point {
  readonly width: number;
  readonly height: number;
  readonly name: string;
  readonly action: string;
  /** The labels of its transitions to itself. */
  readonly loops: readonly { label: string; isTaken: boolean }[];
}

export interface GraphEdge extends Point {
  readonly points: readonly Point[];
  readonly label: string;
  readonly isTaken: boolean;
}

export interface Drawing {
  readonly width: number;
  readonly height: number;
  readonly nodes: readonly GraphNode[];
  readonly edges: readonly GraphEdge[];
}

/** Lays out the transition graph of a small model. */
export async function graph(
  request: { question: Question; everyAction: boolean },
  { options }: JobContext,
): Promise<Drawing> {
  const solution = await solutionOf(request.question, options);
  const transitions = transitionsOf(solution, request.everyAction);
  if (!transitions) throw new MdpError("too-large", "That is too many transitions to draw.");
  const across = laidOut(solution, transitions, "LR");
  if (across.width <= WIDEST) return across;
  const down = laidOut(solution, transitions, "TB");
  return down.width < across.width ? down : across;
}

function laidOut(solution: Solution, transitions: readonly Transition[], rankdir: "LR" | "TB"): Drawing {
  const { stage, rule } = snapshotOf(solution);
  const plan = new Graph({ multigraph: true });
  plan.setGraph({ rankdir, nodesep: 32, ranksep: 44, edgesep: 14, marginx: 12, marginy: 12 });
  for (let state = 0; state < solution.model.stateCount; state++) {
    const name = shortened(solution.model.stateName(state), LONGEST_TEXT);
    const action = shortened(decisionText(stage, rule, state) ?? NO_ACTION, LONGEST_TEXT);
    const loops = transitions
      .filter(({ from, to }) => from === state && to === state)
      .map(({ label, isTaken }) => ({ label: `↻ ${shortened(label, LONGEST_TEXT)}`, isTaken }));
    const width = 28 + CHARACTER * Math.max(name.length, action.length, ...loops.map(({ label }) => label.length));
    plan.setNode(String(state), { name, action, loops, width, height: 52 + 17 * loops.length });
  }
  for (const [i, { from, to, label: text, isTaken }] of transitions.entries()) {
    const label = shortened(text, LONGEST_TEXT);
    const edge = {
      label,
      isTaken,
      width: CHARACTER * label.length,
      height: 16,
      labelpos: "c",
      weight: isTaken ? 3 : 1,
    };
    if (from !== to) plan.setEdge(String(from), String(to), edge, String(i));
  }
  layout(plan);
  const { width, height } = plan.graph();
  const [nodes, edges] = [plan.nodes().map((id) => plan.node(id)), plan.edges().map((id) => plan.edge(id))];
  return { width, height, nodes, edges };
}
