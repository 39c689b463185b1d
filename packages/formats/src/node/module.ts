import { realpath } from "node:fs/promises";
import { pathToFileURL } from "node:url";
import {
  defineModel,
  type FormatPlugin,
  fromJson,
  isMdpError,
  type JsonModel,
  type Model,
  type ModelDefinition,
  type ModelDocument,
  type Source,
} from "@mdpkit/core";
import { fileError, located, refuse } from "../input/errors.js";
import { isObject } from "../json/parse.js";
import { systemFailure } from "./failures.js";
import type { FileSource } from "./sources.js";

/** Models in code: runs a file whose name ends in `.mjs`, and no other, and takes its default export. */
export function moduleFormat(): FormatPlugin {
  return {
    kind: "format",
    name: "module",
    description: "A JavaScript module whose default export is a model (it is run)",
    extensions: [".mjs"],
    recognise: ({ name }) => (name.endsWith(".mjs") ? 1 : 0),
    read: readModule,
  };
}

async function readModule(source: Source): Promise<ModelDocument> {
  const { path = "" } = source as Partial<FileSource>;
  const real = path.endsWith(".mjs")
    ? await realpath(path).catch((error) => Promise.reject(systemFailure(error, path, "read")))
    : "";
  if (!real.endsWith(".mjs")) {
    throw fileError(source.name, undefined, "Only a file on disk whose name ends in .mjs is ever run as a model.");
  }
  const url = pathToFileURL(real).href;
  try {
    const module = await import(/* @vite-ignore */ url);
    const exported = await (typeof module.default === "function" ? module.default() : module.default);
    const { model, problem = module.problem } =
      isObject(exported) && "model" in exported ? exported : { model: exported, problem: undefined };
    return { model: modelOf(model), problem };
  } catch (error) {
    const line = Number.parseInt((error as Error | undefined)?.stack?.split(`${url}:`)[1] ?? "", 10) || undefined;
    if (isMdpError(error)) throw located(error, source.name, line);
    throw fileError(source.name, line, `The module failed: ${String(error)}`);
  }
}

function modelOf(value: unknown): Model {
  if (isObject(value)) {
    if (typeof value.stateName === "function") return value as unknown as Model;
    if (typeof value.outcomes === "function") return defineModel(value as unknown as ModelDefinition<unknown, unknown>);
    if (Array.isArray(value.choices)) return fromJson(value as unknown as JsonModel);
  }
  return refuse(
    "The default export is not a model. Write export default defineModel({ … }), or export default { model, problem }.",
  );
}
