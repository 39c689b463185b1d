import type { VNode } from "preact";
import { useState } from "preact/hooks";
import { Pictures } from "../charts/pictures.js";
import { useJob } from "../client/use-job.js";
import { Outcome } from "../widgets/outcome.js";
import type { PanelProps } from "./panel.js";

export function SimulationPanel({ question }: PanelProps): VNode {
  const [seed, setSeed] = useState(1);
  return (
    <Outcome job={useJob("simulation", question && { question, seed })} doing="Simulating">
      {({ summary, warnings, pictures }) => (
        <>
          <div class="row">
            <p>{summary}</p>
            <button type="button" onClick={() => setSeed(seed + 1)}>
              Run again
            </button>
          </div>
          <Pictures pictures={pictures} />
          <p class="help">{warnings.join(" ")}</p>
        </>
      )}
    </Outcome>
  );
}
