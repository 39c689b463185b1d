import { type ErrorCode, escapeControls, isMdpError, MdpError, requireAtMost } from "@mdpkit/core";

/** An error that opens with the file and, where there is one, the line. */
export function fileError(
  file: string,
  line: number | undefined,
  message: string,
  code: ErrorCode = "invalid-file",
): MdpError {
  return new MdpError(code, `${place(file, line)}: ${escapeControls(message)}`, { file, line });
}

export function place(file: string, line?: number): string {
  return escapeControls(line === undefined ? file : `${file}, line ${line}`);
}

/** The same error with its place in the file, unless it has one already or is no fault of the file. */
export function located(error: unknown, file: string, line?: number): unknown {
  if (!isMdpError(error) || error.file !== undefined || error.code === "aborted") return error;
  return fileError(file, line, error.message, error.code);
}

/** Throws an error that `located` will give its place. */
export function refuse(message: string, code: ErrorCode = "invalid-file"): never {
  throw new MdpError(code, message);
}

export function requireBytes(file: string, bytes: number | undefined, limit: number): void {
  try {
    requireAtMost(bytes ?? 0, limit, "bytes", "CSV, PRISM and DRN files on a disk may be the largest.");
  } catch (error) {
    throw located(error, file);
  }
}
