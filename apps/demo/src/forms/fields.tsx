// Labelled controls. Numbers are typed as text, so that "1/3" is allowed and a slip gets the library's own message.
import type { ComponentChildren, VNode } from "preact";
import { useId } from "preact/hooks";

export interface FieldProps<T> {
  readonly label: string;
  readonly unit?: string;
  readonly help?: string;
  readonly error?: string;
  /** Whether the control needs a line of its own. */
  readonly isWide?: boolean;
  readonly value: T;
  onChange(value: T): void;
}

interface ControlProps {
  readonly id: string;
  readonly "aria-describedby": string;
  readonly "aria-invalid": boolean;
}

type FrameProps = Omit<FieldProps<never>, "value" | "onChange"> & {
  children(control: ControlProps): ComponentChildren;
};

export function Field({ label, unit, help, error, isWide, children }: FrameProps): VNode {
  const id = useId();
  return (
    <div class={isWide ? "field wide" : "field"}>
      <label for={id}>
        {label} {unit && <small>{unit}</small>}
      </label>
      {children({ id, "aria-describedby": `${id}-help`, "aria-invalid": error !== undefined })}
      <p id={`${id}-help`} class={error ? "help fault" : "help"}>
        {error ?? help}
      </p>
    </div>
  );
}

type TextProps = FieldProps<string> & {
  readonly placeholder?: string;
  readonly lines?: number;
  readonly list?: string;
};

export function TextField({ value, placeholder, lines = 1, list, onChange, ...frame }: TextProps): VNode {
  const onInput = ({ currentTarget }: { currentTarget: { value: string } }): void => onChange(currentTarget.value);
  const common = {
    value,
    placeholder,
    onInput,
    spellcheck: false,
    autocomplete: "off",
    autocapitalize: "off",
  } as const;
  return (
    <Field {...frame}>
      {(control) =>
        lines > 1 ? <textarea {...control} {...common} rows={lines} /> : <input {...control} {...common} list={list} />
      }
    </Field>
  );
}

export type Option = readonly [value: string, label: string];

export function SelectField({
  value,
  options,
  onChange,
  ...frame
}: FieldProps<string> & { options: readonly Option[] }): VNode {
  // A link may hold a value that is not on offer, and the form should show what is being solved.
  const all: readonly Option[] = options.some(([known]) => known === value) ? options : [...options, [value, value]];
  return (
    <Field {...frame}>
      {(control) => (
        <select {...control} value={value} onChange={({ currentTarget }) => onChange(currentTarget.value)}>
          {all.map(([option, label]) => (
            <option key={option} value={option}>
              {label}
            </option>
          ))}
        </select>
      )}
    </Field>
  );
}

export function CheckField({ value, onChange, ...frame }: FieldProps<boolean>): VNode {
  return (
    <Field {...frame}>
      {(control) => (
        <input
          {...control}
          type="checkbox"
          checked={value}
          onChange={({ currentTarget }) => onChange(currentTarget.checked)}
        />
      )}
    </Field>
  );
}
