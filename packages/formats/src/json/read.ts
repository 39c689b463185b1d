import { fromJson, type JsonModel, type ModelDocument, type Problem } from "@mdpkit/core";
import { located, refuse } from "../input/errors.js";
import { isResult } from "../results/json.js";
import { checkFields, FIELDS, SOJOURN_FIELDS } from "./fields.js";
import { isObject, type JsonFile } from "./parse.js";
import { requireVersion } from "./version.js";

/** A model, or a document with a model and a problem. */
export function jsonDocument(file: JsonFile): ModelDocument {
  const { value } = file;
  if (isResult(value)) refuse("This is a result, not a model. To evaluate its policy on a model, give it to --policy.");
  const isDocument = isObject(value) && Object.hasOwn(value, "model");
  requireVersion(file, isDocument ? value.model : value);
  const document = isDocument ? checkFields(file, value, FIELDS.document, "The document") : { model: value };
  const json = checkFields(file, document.model, FIELDS.model, "The model");
  if (json.version === "1") json.version = 1;
  const choices = (json.choices ?? []) as unknown[];
  for (const [position, choice] of choices.entries()) {
    const subject = `Choice ${position + 1}`;
    const { sojourn } = checkFields(file, choice, FIELDS.choice, subject, isObject(choice) ? choice : choices);
    const fields = isObject(sojourn) && SOJOURN_FIELDS.get(sojourn.type);
    if (fields) checkFields(file, sojourn, fields, `${subject}'s sojourn`, choice);
  }
  const problem = document.problem && checkFields(file, document.problem, FIELDS.problem, "The problem");
  for (const constraint of (problem as Problem | undefined)?.constraints ?? []) {
    checkFields(file, constraint, FIELDS.constraint, "A constraint", problem);
  }
  try {
    const model = fromJson(
      json as unknown as JsonModel,
      (error, choice) => located(error, file.name, file.lineOf(choices[choice])) as Error,
    );
    return problem ? { model, problem } : { model };
  } catch (error) {
    throw located(error, file.name, file.lineOf(json));
  }
}
