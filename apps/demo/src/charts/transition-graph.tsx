import type { VNode } from "preact";
import { Scroller } from "../widgets/scroller.js";
import type { Drawing, GraphEdge, GraphNode, Point } from "../worker/jobs/graph.js";

/** A drawing shrinks this far to fit, and then scrolls. */
const LEAST_SCALE = 0.8;

export function TransitionGraph({ drawing: { width, height, nodes, edges } }: { drawing: Drawing }): VNode {
  const style = { minWidth: `${LEAST_SCALE * width}px`, maxWidth: `${1.2 * width}px` };
  return (
    <Scroller label="Transition graph">
      <svg
        class="graph"
        viewBox={`0 0 ${width} ${height}`}
        style={style}
        role="img"
        aria-label="The states and the transitions between them"
      >
        <marker
          id="arrow"
          viewBox="0 0 10 10"
          refX="9"
          refY="5"
          markerWidth="9"
          markerHeight="9"
          markerUnits="userSpaceOnUse"
          orient="auto"
        >
          <path d="M0 0 10 5 0 10z" />
        </marker>
        {edges.map((edge, i) => (
          <path key={i} class={classOf(edge)} d={curveThrough(edge.points)} marker-end="url(#arrow)" />
        ))}
        {edges.map((edge, i) => (
          <text key={i} class={classOf(edge)} x={edge.x} y={edge.y}>
            {edge.label}
          </text>
        ))}
        {nodes.map((node, i) => (
          <State key={i} {...node} />
        ))}
      </svg>
    </Scroller>
  );
}

function State({ x, y, width, height, name, action, loops }: GraphNode): VNode {
  return (
    <g transform={`translate(${x} ${y - height / 2})`}>
      <rect x={-width / 2} width={width} height={height} rx={10} />
      <text class="name" y={17}>
        {name}
      </text>
      <text class="action" y={35}>
        {action}
      </text>
      {loops.map((loop, i) => (
        <text key={i} class={loop.isTaken ? undefined : "other"} y={53 + 17 * i}>
          {loop.label}
        </text>
      ))}
    </g>
  );
}

const classOf = ({ isTaken }: GraphEdge): string => (isTaken ? "edge" : "edge other");

/** Rounds each corner of the route. */
function curveThrough([first, ...rest]: readonly Point[]): string {
  const bends = rest.map(({ x, y }, i) => {
    const next = rest[i + 1];
    return next ? `Q${x} ${y} ${(x + next.x) / 2} ${(y + next.y) / 2}` : `L${x} ${y}`;
  });
  return `M${first.x} ${first.y}L${(first.x + rest[0].x) / 2} ${(first.y + rest[0].y) / 2}${bends.join("")}`;
}
