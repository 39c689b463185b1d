import {
  type FormatPlugin,
  MdpError,
  type ModelDocument,
  quote,
  type ReadOptions,
  type Source,
  type WrittenDocument,
} from "@mdpkit/core";
import { fileError } from "./input/errors.js";
import { extensionOf } from "./input/sources.js";
import { previewOf } from "./input/text.js";

/** How sure an extension alone makes us: less than any content that a format knows. */
const EXTENSION_SCORE = 0.2;

export interface ReadModelOptions extends ReadOptions {
  /** A format's name. By default, the one that knows the content best. */
  readonly format?: string;
}

/** Reads a model, and as much of a problem as its file states. */
export async function readModel(
  source: Source,
  formats: readonly FormatPlugin[],
  options: ReadModelOptions = {},
): Promise<ModelDocument> {
  const { format, ...rest } = options;
  return (format === undefined ? await recognised(source, formats) : named(format, formats, "read")).read(source, rest);
}

/** The files that hold a model in the named format, or in that of `name`'s extension. */
export function writeModel(
  document: ModelDocument,
  name: string,
  formats: readonly FormatPlugin[],
  options: { readonly format?: string } = {},
): WrittenDocument {
  const writers = formats.filter((format) => format.write);
  const format =
    options.format === undefined
      ? writers.find(({ extensions }) => extensions[0] === extensionOf(name))
      : named(options.format, writers, "write");
  if (format?.write) return format.write(document, name);
  const known = writers.map(({ extensions }) => extensions[0]).join(", ");
  throw new MdpError(
    "invalid-problem",
    `No format writes a file named ${quote(name)}. End its name with one of ${known}.`,
  );
}

function named(name: string, formats: readonly FormatPlugin[], verb: string): FormatPlugin {
  const wanted = name.toLowerCase();
  const format =
    formats.find((known) => known.name === name) ?? formats.find(({ extensions }) => extensions.includes(`.${wanted}`));
  if (format) return format;
  const known = formats.map((other) => other.name).join(", ");
  throw new MdpError("invalid-problem", `There is no format named ${quote(name)} to ${verb}. Use one of ${known}.`);
}

async function recognised(source: Source, formats: readonly FormatPlugin[]): Promise<FormatPlugin> {
  const preview = await previewOf(source);
  const extension = extensionOf(source.name);
  const scores = formats.map((format) =>
    Math.max(format.recognise(preview), format.extensions.includes(extension) ? EXTENSION_SCORE : 0),
  );
  const best = Math.max(0, ...scores);
  if (best > 0) return formats[scores.indexOf(best)];
  const known = formats.map(({ name }) => name).join(", ");
  throw fileError(source.name, 1, `This is in none of the known formats: ${known}.`);
}
