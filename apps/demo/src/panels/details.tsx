import type { VNode } from "preact";
import { useJob } from "../client/use-job.js";
import { Outcome } from "../widgets/outcome.js";
import { PagedTable } from "../widgets/table.js";
import type { PanelProps } from "./panel.js";

export function DetailsPanel({ question }: PanelProps): VNode {
  return (
    <Outcome job={useJob("details", question)} doing="Listing">
      {(tables) =>
        tables.map(({ title, columns, rows }) => (
          <div key={title}>
            <h2>{title}</h2>
            <PagedTable label={title} columns={columns} rows={rows} />
          </div>
        ))
      }
    </Outcome>
  );
}
