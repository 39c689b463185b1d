import { type ErrorCode, isMdpError, MdpError } from "@mdpkit/core";
import { jsonText } from "@mdpkit/formats";
import { type Terminal, writeBlocks } from "./terminal.js";

export const EXIT = { solved: 0, failed: 1, badInput: 2, notConverged: 3 } as const;

const BAD_INPUT: readonly ErrorCode[] = ["invalid-model", "invalid-problem", "invalid-file", "too-large"];

export function usageError(message: string): MdpError {
  return new MdpError("invalid-problem", message);
}

/** Prints a failure, and gives its exit status. Only a fault in mdpkit or in a plugin shows its stack. */
export function reportFailure(error: unknown, { stdout, stderr }: Terminal, json: boolean): number {
  const message = error instanceof Error ? error.message : String(error);
  const known = isMdpError(error) ? error : undefined;
  const stack = error instanceof Error ? error.stack : undefined;
  const spoken = known?.file === undefined ? message.replaceAll("discountRate", "--discount-rate") : message;
  const text = known ? spoken : `Something went wrong in mdpkit or in a plugin.\n${stack ?? message}`;
  writeBlocks(stderr, `mdpkit: ${text}`.split("\n"));
  if (json) {
    const { code = "internal", file, line, parameter } = known ?? {};
    stdout.write(`${jsonText({ error: { code, message, file, line, parameter } })}\n`);
  }
  // A file that holds a kind of model that mdpkit does not solve is bad input too.
  return known && (BAD_INPUT.includes(known.code) || known.file !== undefined) ? EXIT.badInput : EXIT.failed;
}
