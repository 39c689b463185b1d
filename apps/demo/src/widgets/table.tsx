import type { ComponentChildren, VNode } from "preact";
import { useState } from "preact/hooks";
import { Scroller } from "./scroller.js";

export const PAGE_ROWS = 15;

interface TableProps {
  readonly label: string;
  readonly columns: readonly string[];
  readonly rows: readonly (readonly ComponentChildren[])[];
}

export function Table({ label, columns, rows }: TableProps): VNode {
  return (
    <Scroller label={label}>
      <table class="data">
        <thead>
          <tr>
            {columns.map((column, i) => (
              <th key={i} scope="col">
                {column}
              </th>
            ))}
          </tr>
        </thead>
        <tbody>
          {rows.map((cells, row) => (
            <tr key={row}>
              {cells.map((cell, i) => (
                <td key={i}>{cell}</td>
              ))}
            </tr>
          ))}
        </tbody>
      </table>
    </Scroller>
  );
}

interface PagerProps {
  readonly first: number;
  readonly total: number;
  onMove(first: number): void;
}

export function Pager({ first, total, onMove }: PagerProps): VNode | null {
  if (total <= PAGE_ROWS) return null;
  const [from, to, all] = [first + 1, Math.min(total, first + PAGE_ROWS), total].map((n) => n.toLocaleString("en-US"));
  return (
    <div class="pager">
      <span class="muted">{`Rows ${from}–${to} of ${all}`}</span>
      <button type="button" disabled={first === 0} onClick={() => onMove(first - PAGE_ROWS)}>
        Previous
      </button>
      <button type="button" disabled={first + PAGE_ROWS >= total} onClick={() => onMove(first + PAGE_ROWS)}>
        Next
      </button>
    </div>
  );
}

export function PagedTable({ rows, ...rest }: TableProps): VNode {
  const [wanted, setFirst] = useState(0);
  const first = wanted < rows.length ? wanted : 0;
  return (
    <div>
      <Table {...rest} rows={rows.slice(first, first + PAGE_ROWS)} />
      <Pager first={first} total={rows.length} onMove={setFirst} />
    </div>
  );
}
