export type ErrorCode =
  | "invalid-model"
  | "invalid-problem"
  | "invalid-file"
  | "unsupported"
  | "infeasible"
  | "undefined-criterion"
  | "too-large"
  | "aborted";

export interface ErrorDetails {
  /** The file at fault. The message names it too; this is for programs. */
  readonly file?: string;
  /** The line or row at fault, from 1. */
  readonly line?: number;
  /** The model parameter at fault, as it is declared. */
  readonly parameter?: string;
  /** The field of the problem or its options at fault, such as `policy`. */
  readonly field?: string;
  readonly cause?: unknown;
}

/** Every failure that a user can cause. The message names the place and says what to do. */
export class MdpError extends Error {
  override readonly name = "MdpError";
  readonly code: ErrorCode;
  readonly file?: string;
  readonly line?: number;
  readonly parameter?: string;
  readonly field?: string;

  constructor(code: ErrorCode, message: string, { file, line, parameter, field, cause }: ErrorDetails = {}) {
    super(message, cause === undefined ? undefined : { cause });
    this.code = code;
    this.file = file;
    this.line = line;
    this.parameter = parameter;
    this.field = field;
  }
}

/** Unlike `instanceof`, this also knows the errors of another copy of this package. */
export function isMdpError(error: unknown): error is MdpError {
  const candidate = error as Partial<MdpError> | null | undefined;
  return candidate?.name === "MdpError" && typeof candidate.code === "string";
}
