import { Fragment, type VNode } from "preact";
import { useState } from "preact/hooks";
import { TABLE_NAME } from "../question/table.js";
import type { Rows } from "../question/types.js";
import { PAGE_ROWS, Pager } from "../widgets/table.js";
import type { Failure } from "../worker/protocol.js";

interface Props {
  readonly rows: Rows;
  readonly failure?: Failure;
  onChange(rows: Rows): void;
}

/** A model's table, edited in place. Its rows are numbered as a file's lines are, with the header first. */
export function TableEditor({ rows, failure, onChange }: Props): VNode {
  const [header] = rows;
  const [wanted, setFirst] = useState(0);
  const first = wanted < rows.length - 1 ? wanted : 0;
  const faulty = (failure?.line ?? 0) - 1;
  const shown = [...rows.keys()].filter(
    (row) => row === 0 || row === faulty || (row > first && row <= first + PAGE_ROWS),
  );

  const cell = (row: number, column: number): VNode => (
    <input
      aria-label={row === 0 ? `Heading of column ${column + 1}` : `${header[column]}, line ${row + 1}`}
      aria-describedby={row === faulty ? "row-fault" : undefined}
      value={rows[row][column]}
      spellcheck={false}
      autocapitalize="off"
      onInput={({ currentTarget }) => onChange(rows.with(row, rows[row].with(column, currentTarget.value)))}
    />
  );
  const addRow = (): void => {
    onChange([...rows, header.map(() => "")]);
    setFirst(Math.floor((rows.length - 1) / PAGE_ROWS) * PAGE_ROWS);
  };
  return (
    <div>
      <div class="scroller">
        <table class="editor" aria-label="Transitions">
          <tbody>
            {shown.map((row) => (
              <Fragment key={row}>
                <tr class={row === faulty ? "faulty" : undefined}>
                  <th scope="row">{row + 1}</th>
                  {header.map((_, column) => (
                    <td key={column}>{cell(row, column)}</td>
                  ))}
                  <td>
                    {row > 0 && (
                      <button
                        type="button"
                        aria-label={`Remove line ${row + 1}`}
                        onClick={() => onChange(rows.toSpliced(row, 1))}
                      >
                        ×
                      </button>
                    )}
                  </td>
                </tr>
                {row === faulty && (
                  <tr>
                    <td />
                    <td id="row-fault" class="help fault" colSpan={header.length}>
                      {failure?.message.replace(`${TABLE_NAME}, line ${row + 1}: `, "")}
                    </td>
                  </tr>
                )}
              </Fragment>
            ))}
          </tbody>
        </table>
      </div>
      <Pager first={first} total={rows.length - 1} onMove={setFirst} />
      <div class="row spaced">
        <button type="button" onClick={addRow}>
          Add a row
        </button>
        <button type="button" onClick={() => onChange(rows.map((cells) => [...cells, ""]))}>
          Add a column
        </button>
      </div>
      <p class="help">
        Each row is one thing that can follow an action. Rename “reward” to “cost” to minimise it. Any further column is
        a measure that you can bound; one with no heading is ignored.
      </p>
    </div>
  );
}
