import { isMdpError, MdpError } from "@mdpkit/core";

type Kind = "field" | "parameter";

/** The file that each field of the problem, and each parameter, came from. Only the solve finds some of their faults. */
export class Origins {
  private readonly files = { field: new Map<string, string>(), parameter: new Map<string, string>() };

  record(kind: Kind, names: readonly string[], file: string): void {
    for (const name of names) this.files[kind].set(name, file);
  }

  /** The same error, opening with the file at fault where there is one. */
  locate(error: unknown): unknown {
    if (!isMdpError(error) || error.file !== undefined) return error;
    const { code, message, field, parameter } = error;
    const file = this.files.field.get(field ?? "") ?? this.files.parameter.get(parameter ?? "");
    return file === undefined ? error : new MdpError(code, `${file}: ${message}`, { file, field, parameter });
  }
}
