import { quote } from "@mdpkit/core";
import { fileError } from "../input/errors.js";
import { isObject, type JsonFile } from "./parse.js";

/** Of stored models and results. A change that an earlier release would misread must raise it. */
export const FORMAT_VERSION = 1;

/** Comes before any other check: a later version's new fields are no mistakes. A file with no version has the first. */
export function requireVersion(file: JsonFile, part: unknown): void {
  if (!isObject(part) || String(part.version ?? FORMAT_VERSION) === String(FORMAT_VERSION)) return;
  const fault = `The file's version is ${quote(part.version)}, and this release reads version ${FORMAT_VERSION}. Upgrade mdpkit.`;
  throw fileError(file.name, file.lineOf(part, "version"), fault);
}
