import type { Question } from "../../question/types.js";
import { modelNamed } from "../loading.js";
import type { JobContext } from "../protocol.js";
import { ownRecipes } from "../recipes/own.js";
import { pluginRecipes } from "../recipes/plugin.js";
import type { Recipes } from "../recipes/quoting.js";
import { readOwn } from "../subjects/own.js";
import { builtModel } from "../subjects/solved.js";

export async function recipes(question: Question, { options }: JobContext): Promise<Recipes> {
  const { subject, settings } = question;
  if (subject.kind === "plugin") return pluginRecipes(await modelNamed(subject.name), subject.parameters, settings);
  return ownRecipes(subject, await builtModel(question, options), await readOwn(subject, options));
}
