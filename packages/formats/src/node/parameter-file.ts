import { existsSync } from "node:fs";
import { isAbsolute, join } from "node:path";
import type { Parameter } from "@mdpkit/core";

const FILE_NAME = /\.(csv|tsv|txt|xlsx?|ods|json)$/i;

/** The file that a parameter's text names, if it names one. It is looked for in `folder`, and then where the user is. */
export function parameterFile({ type }: Parameter, text: string, folder = "."): string | undefined {
  if (type !== "text-or-table" && type !== "json") return undefined;
  const path = !isAbsolute(text) && existsSync(join(folder, text)) ? join(folder, text) : text;
  return FILE_NAME.test(text) || (/[a-z/\\]/i.test(text) && existsSync(path)) ? path : undefined;
}
