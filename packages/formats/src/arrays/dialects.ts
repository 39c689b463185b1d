import type { ModelDocument, ReadOptions, Source } from "@mdpkit/core";
import { located, refuse } from "../input/errors.js";
import { isObject, type JsonObject, openJson } from "../json/parse.js";
import { jsonDocument } from "../json/read.js";
import { gymnasiumDocument } from "./gymnasium.js";
import { mdpsolverDocument } from "./mdpsolver.js";
import { mdptoolboxDocument } from "./mdptoolbox.js";
import { quanteconDocument } from "./quantecon.js";
import { shapeOf } from "./shared.js";

const READERS = {
  gymnasium: gymnasiumDocument,
  mdpsolver: (json: unknown): ModelDocument => mdpsolverDocument(objectOf(json)),
  mdptoolbox: (json: unknown): ModelDocument => mdptoolboxDocument(objectOf(json)),
  quantecon: (json: unknown): ModelDocument => quanteconDocument(objectOf(json)),
};

export type Dialect = keyof typeof READERS;

/** Reads JSON in a dialect or, given none, in the one that its keys show: they may stand far into a large file. */
export async function readJsonModel(source: Source, { signal }: ReadOptions, given?: Dialect): Promise<ModelDocument> {
  const warnings: string[] = [];
  const file = await openJson(source, { signal, warn: (warning) => warnings.push(warning) }, true);
  const dialect = given ?? dialectOf(file.value);
  try {
    const { model, ...rest } = dialect ? READERS[dialect](file.value) : jsonDocument(file);
    return { model: Object.freeze({ ...model, warnings: [...warnings, ...model.warnings] }), ...rest };
  } catch (error) {
    throw located(error, source.name, file.lineOf(file.value));
  }
}

function dialectOf(json: unknown): Dialect | undefined {
  if (!isObject(json)) return shapeOf(json).length === 4 ? "gymnasium" : undefined;
  if ("model" in json || "states" in json || "choices" in json) return undefined;
  if (Object.keys(json).some((key) => key.startsWith("tranMat"))) return "mdpsolver";
  if ("Q" in json) return "quantecon";
  if ("0" in json || isObject(json.P) || shapeOf(json.P).length === 4) return "gymnasium";
  return "P" in json || "transitions" in json ? "mdptoolbox" : undefined;
}

function objectOf(json: unknown): JsonObject {
  return isObject(json) ? json : refuse('The arrays must stand in an object, under their names: {"R": …}.');
}
