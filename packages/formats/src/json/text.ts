import { escapeControls } from "@mdpkit/core";

/** JSON with infinities as strings, typed arrays as lists, and no character that a terminal obeys. */
export function jsonText(value: unknown, indent = 2): string {
  const plain = (_key: string, part: unknown): unknown => {
    if (typeof part === "number" && !Number.isFinite(part)) return String(part);
    return ArrayBuffer.isView(part) ? Array.from(part as Float64Array) : part;
  };
  return JSON.stringify(value, plain, indent).replace(/[\x7f-\x9f\u2028-\u202e\u2066-\u2069]/g, escapeControls);
}
