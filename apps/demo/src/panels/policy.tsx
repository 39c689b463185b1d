import type { VNode } from "preact";
import { useState } from "preact/hooks";
import { Pictures } from "../charts/pictures.js";
import { useJob } from "../client/use-job.js";
import { Outcome } from "../widgets/outcome.js";
import { PAGE_ROWS, Pager, Table } from "../widgets/table.js";
import type { PanelProps } from "./panel.js";

export function PolicyPanel({ question, answer: { solved } }: PanelProps): VNode {
  const { epochCount = 1, stateCount = 0 } = solved ?? {};
  const [wantedEpoch, setEpoch] = useState(1);
  const [{ search, row }, setPage] = useState({ search: "", row: 0 });
  const [epoch, first] = [Math.min(wantedEpoch, epochCount), row < stateCount ? row : 0];
  const pictures = useJob("policyPictures", question && { question, epoch });
  const page = useJob("policyPage", question && { question, epoch, search, first, count: PAGE_ROWS });
  return (
    <>
      {epochCount > 1 && (
        <label class="row slider">
          <span>{`Epoch ${epoch} of ${epochCount}`}</span>
          <input
            type="range"
            min={1}
            max={epochCount}
            value={epoch}
            onInput={({ currentTarget }) => setEpoch(currentTarget.valueAsNumber)}
          />
        </label>
      )}
      <Outcome job={pictures} doing="Drawing">
        {(drawn) => <Pictures pictures={drawn} />}
      </Outcome>
      <div class="row">
        <h2>Every state</h2>
        {(stateCount > PAGE_ROWS || search !== "") && (
          <input
            type="search"
            aria-label="Find a state"
            placeholder="Find a state"
            value={search}
            onInput={({ currentTarget }) => setPage({ search: currentTarget.value, row: 0 })}
          />
        )}
      </div>
      <Outcome job={page} doing="Listing">
        {({ columns, rows, total }) => (
          <div>
            <Table label="Policy table" columns={columns} rows={rows} />
            {total === 0 && <p class="help">No state has that in its name.</p>}
            <Pager first={first} total={total} onMove={(row) => setPage({ search, row })} />
          </div>
        )}
      </Outcome>
    </>
  );
}
