import type { VNode } from "preact";
import { useState } from "preact/hooks";
import { TransitionGraph } from "../charts/transition-graph.js";
import { useJob } from "../client/use-job.js";
import { Outcome } from "../widgets/outcome.js";
import type { PanelProps } from "./panel.js";

export function GraphPanel({ question, answer: { solved } }: PanelProps): VNode {
  const [everyAction, setEveryAction] = useState(false);
  const job = useJob("graph", question && { question, everyAction });
  return (
    <>
      <p class="muted">
        Each box is a state, with the action to take{solved?.criterion === "finite-horizon" && " at first"}. An arrow
        gives the {solved?.time === "continuous" ? "rate" : "chance"} of a move, and ↻ that of staying.
      </p>
      <label class="row">
        <input type="checkbox" checked={everyAction} onChange={() => setEveryAction(!everyAction)} />
        Show the other actions too
      </label>
      <Outcome job={job} doing="Drawing">
        {(drawing) => <TransitionGraph drawing={drawing} />}
      </Outcome>
    </>
  );
}
