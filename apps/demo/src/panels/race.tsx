import { criteria } from "@mdpkit/core";
import type { ComponentChildren, VNode } from "preact";
import { useState } from "preact/hooks";
import { Chart } from "../charts/chart.js";
import { drawRace } from "../charts/draw-race.js";
import { seriesColour } from "../charts/palette.js";
import { TYPING_MILLISECONDS, useJob } from "../client/use-job.js";
import { CriterionFields } from "../forms/criterion-fields.js";
import { SolverChoice } from "../forms/solver-choice.js";
import type { Settings } from "../question/types.js";
import { Outcome } from "../widgets/outcome.js";
import { Table } from "../widgets/table.js";
import { boundText, figureText } from "../words/figures.js";
import type { Lane } from "../worker/jobs/race.js";
import type { PanelProps } from "./panel.js";

const COLUMNS = ["Solver", "Iterations", "Error bound", "Result", "Time"];

export function RacePanel({ question, answer: { solved } }: PanelProps): VNode {
  // The race starts with the solver that gave the answer, which has been fetched already.
  const [names, setNames] = useState<readonly string[]>(solved ? [solved.solver] : []);
  const [settings, setSettings] = useState<Settings>({});
  const posed = useJob("posed", question);
  const isReady = question !== undefined && posed.isCurrent && names.length > 0;
  const job = useJob("race", isReady ? { question, settings, names } : undefined, TYPING_MILLISECONDS);
  return (
    <>
      <SolverChoice names={names} lanes={job.output ?? []} onChange={setNames} />
      <Outcome job={posed} doing="Building the model">
        {({ problem, time }) => (
          <div class="controls">
            <CriterionFields
              offered={criteria}
              usual={problem}
              time={time}
              settings={settings}
              onChange={setSettings}
            />
          </div>
        )}
      </Outcome>
      {names.length > 0 && (
        <Outcome job={job} doing="Racing">
          {(lanes) => <Standings lanes={lanes} />}
        </Outcome>
      )}
    </>
  );
}

function Standings({ lanes }: { lanes: readonly Lane[] }): VNode {
  const rows = lanes.flatMap((lane, i) => (lane.refusal ? [] : [rowOf(lane, seriesColour(i))]));
  return (
    <>
      {rows.length > 0 && (
        <>
          <Chart
            title="How fast each error bound falls"
            description="The table below has the results."
            data={lanes}
            draw={drawRace}
          >
            Iterations differ in cost, so look at the time too. A line starts where its solver first proves a bound.
          </Chart>
          <Table label="Results of the race" columns={COLUMNS} rows={rows} />
        </>
      )}
      {lanes.map(
        ({ name, refusal }) =>
          refusal && (
            <p key={name} class="notice refusal">
              <strong>{name}</strong> {refusal}
            </p>
          ),
      )}
    </>
  );
}

function rowOf({ name, result, trace }: Lane, colour: string): ComponentChildren[] {
  const label = (
    <span class="lane" style={{ "--lane": colour }}>
      {name}
    </span>
  );
  if (!result) return [label, figureText(trace.at(-1)?.iteration ?? 0), "not finished", "", ""];
  const { iterations, errorBound, converged, objective, milliseconds } = result;
  return [
    label,
    figureText(iterations),
    boundText(errorBound) + (converged ? "" : " (stopped short)"),
    objective === undefined ? "" : figureText(objective, 8),
    `${figureText(milliseconds, 2)} ms`,
  ];
}
