import type { Parameter } from "@mdpkit/core";
import type { VNode } from "preact";
import { uploadOf } from "../question/entries.js";
import type { Upload } from "../question/types.js";
import { titleOf } from "../words/labels.js";
import { CheckField, Field, type Option, SelectField, TextField } from "./fields.js";
import { FilePicker } from "./file-picker.js";

/** About what one line of a control holds. */
const LINE = 32;
const MOST_LINES = 10;

interface Props {
  readonly name: string;
  readonly parameter: Parameter;
  /** Left out while it has its default. */
  readonly value?: string | Upload;
  readonly error?: string;
  readonly isDragging: boolean;
  onChange(value?: string | Upload): void;
}

export function ParameterField({ name, parameter, value, error, isDragging, onChange }: Props): VNode {
  const frame = { label: titleOf(name), unit: parameter.unit, help: parameter.help, error };
  if (typeof value === "object") {
    return (
      <Field {...frame} help="Read from your file." isWide>
        {(control) => (
          <div class="row chosen">
            <output {...control}>{value.file.name}</output>
            <button type="button" onClick={() => onChange()}>
              Remove
            </button>
          </div>
        )}
      </Field>
    );
  }

  const usual = defaultText(parameter);
  const text = value ?? usual;
  const set = (typed: string): void => onChange(typed === usual ? undefined : typed);
  if (parameter.type === "boolean") {
    return <CheckField {...frame} value={/^(true|yes|1)$/i.test(text)} onChange={(isOn) => set(String(isOn))} />;
  }
  if (parameter.type === "choice") {
    const options = parameter.choices.map((choice): Option => [choice, choice]);
    return (
      <SelectField {...frame} value={text} options={usual ? options : [["", "default"], ...options]} onChange={set} />
    );
  }
  const isWide = parameter.type !== "number" && parameter.type !== "integer";
  const lines = Math.min(MOST_LINES, Math.max(parameter.type === "json" ? 2 : 1, linesOf(usual)));
  const field = (
    <TextField {...frame} isWide={isWide} lines={lines} value={text} placeholder={usual || "optional"} onChange={set} />
  );
  if (parameter.type !== "text-or-table") return field;
  return (
    <div>
      {field}
      <FilePicker label="Choose a file" isDragging={isDragging} onFiles={([file]) => onChange(uploadOf(file))}>
        CSV or Excel
      </FilePicker>
    </div>
  );
}

function defaultText({ type, default: value }: Parameter): string {
  if (value === undefined) return "";
  if (type === "json") return jsonLines(value);
  return Array.isArray(value) ? value.join(", ") : String(value);
}

/** JSON in which whatever fits on a line stays on one. */
function jsonLines(value: unknown, indent = ""): string {
  const flat = JSON.stringify(value);
  if (flat.length <= LINE || typeof value !== "object" || value === null) return flat;
  const inner = `${indent} `;
  const parts = Object.entries(value).map(
    ([key, part]) => inner + (Array.isArray(value) ? "" : `${JSON.stringify(key)}: `) + jsonLines(part, inner),
  );
  return `${flat[0]}\n${parts.join(",\n")}\n${indent}${flat.at(-1)}`;
}

function linesOf(text: string): number {
  return text.split("\n").reduce((count, line) => count + Math.ceil(line.length / LINE), 0);
}
