import { flagName, type ParameterDeclarations } from "@mdpkit/core";
import type { VNode } from "preact";
import { useEffect, useState } from "preact/hooks";
import { uploadOf, without } from "../question/entries.js";
import type { Parameters } from "../question/types.js";
import { counted } from "../words/figures.js";
import type { Failure } from "../worker/protocol.js";
import { useDroppedFiles } from "./file-picker.js";
import { ParameterField } from "./parameter-field.js";

/** A plugin declares its main parameters first. A long form folds the rest away. */
const MAIN = 6;
const LONGEST_UNFOLDED = 8;

interface Props {
  readonly declarations: ParameterDeclarations;
  readonly values: Parameters;
  readonly failure?: Failure;
  onChange(values: Parameters): void;
}

/** The form of any model plugin, made from its declaration. */
export function ParameterForm({ declarations, values, failure, onChange }: Props): VNode {
  const names = Object.keys(declarations);
  const folded = names.length > LONGEST_UNFOLDED ? names.slice(MAIN) : [];
  const valueOfName = (name: string): Parameters[string] | undefined => values[flagName(name)] ?? values[name];
  const set = (name: string, value?: Parameters[string]): void =>
    onChange({ ...without(values, name, flagName(name)), ...(value !== undefined && { [flagName(name)]: value }) });

  const table = names.find((name) => declarations[name].type === "text-or-table");
  const isDragging = useDroppedFiles(table === undefined ? undefined : ([file]) => set(table, uploadOf(file)));

  const [isOpen, setOpen] = useState(folded.some((name) => valueOfName(name) !== undefined));
  const hidesFault = folded.includes(failure?.parameter ?? "");
  useEffect(() => {
    if (hidesFault) setOpen(true);
  }, [hidesFault]);

  const field = (name: string): VNode => (
    <ParameterField
      key={name}
      name={name}
      parameter={declarations[name]}
      value={valueOfName(name)}
      error={failure?.parameter === name ? failure.message : undefined}
      isDragging={isDragging && name === table}
      onChange={(value) => set(name, value)}
    />
  );
  return (
    <div class="fields">
      {names.slice(0, names.length - folded.length).map(field)}
      {folded.length > 0 && (
        <details class="more" open={isOpen} onToggle={({ currentTarget }) => setOpen(currentTarget.open)}>
          <summary>{counted(folded.length, "more parameter")}</summary>
          <div class="fields">{folded.map(field)}</div>
        </details>
      )}
    </div>
  );
}
