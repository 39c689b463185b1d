import type { VNode } from "preact";
import { useState } from "preact/hooks";
import { Chart } from "../charts/chart.js";
import { drawFrontier } from "../charts/draw-frontier.js";
import { useJob } from "../client/use-job.js";
import { type Option, SelectField } from "../forms/fields.js";
import { Outcome } from "../widgets/outcome.js";
import { PagedTable } from "../widgets/table.js";
import type { PanelProps } from "./panel.js";

const PREFERENCES: readonly Option[] = [
  ["less", "less of it"],
  ["more", "more of it"],
];

export function TradeOffPanel({ question, answer: { solved } }: PanelProps): VNode {
  const { costs = [], constraints = [] } = solved ?? {};
  const [chosen, setChosen] = useState<{ cost?: string; prefer?: "less" | "more" }>({});
  const binding = constraints.find(({ shadowPrice }) => shadowPrice !== 0) ?? constraints[0];
  const cost = costs.find((name) => name === chosen.cost) ?? binding?.cost ?? costs[0];
  const bound = constraints.find((constraint) => constraint.cost === cost);
  const prefer = chosen.prefer ?? (bound && bound.max === undefined ? "more" : "less");
  const job = useJob("tradeOff", question && { question, cost, prefer });
  return (
    <>
      <div class="controls">
        <SelectField
          label="Measure"
          value={cost}
          options={costs.map((name) => [name, name])}
          onChange={(cost) => setChosen({ cost })}
        />
        <SelectField
          label="You would like"
          value={prefer}
          options={PREFERENCES}
          onChange={(value) => setChosen({ cost, prefer: value as typeof prefer })}
        />
      </div>
      <Outcome job={job} doing="Tracing the curve">
        {(frontier) => (
          <>
            <Chart
              title={frontier.curve.title}
              description="The table below has its corners."
              data={frontier}
              draw={drawFrontier}
            >
              {frontier.rows.length > 1
                ? "No policy does better on both counts. Each corner is a fixed rule, and the points between them mix two rules. Corners too slight to see are left out."
                : "There is nothing to trade: one policy is best on both counts."}
              {constraints.some((other) => other !== bound) && " The curve leaves the other constraints aside."}
            </Chart>
            <PagedTable label="Corners of the curve" columns={frontier.columns} rows={frontier.rows} />
          </>
        )}
      </Outcome>
    </>
  );
}
