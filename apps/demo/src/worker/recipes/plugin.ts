import { checkParameters, flagName, type ModelPlugin } from "@mdpkit/core";
import { filled } from "../../question/entries.js";
import { problemOf } from "../../question/settings.js";
import type { Parameters, Settings, Upload } from "../../question/types.js";
import { dataCode, flag, objectCode, type Recipes, shellWord } from "./quoting.js";

/** A parameter that the user set. */
interface Given {
  readonly name: string;
  readonly typed: string | Upload;
  /** As the plugin gets it. */
  readonly value: unknown;
}

export function pluginRecipes(plugin: ModelPlugin, parameters: Parameters, settings: Settings): Recipes {
  const fields = filled(parameters);
  const given = Object.keys(plugin.parameters).flatMap((name): Given[] => {
    const typed = fields[flagName(name)] ?? fields[name];
    if (typed === undefined) return [];
    const value = typeof typed === "string" ? checkParameters(plugin.parameters, { [name]: typed })[name] : undefined;
    return [{ name, typed, value }];
  });
  const files = given.flatMap(({ typed }) => (typeof typed === "string" ? [] : [typed.file.name]));
  const flags = [
    ...given.map(flagOf),
    ...Object.entries(filled(settings)).map(([name, text]) => flag(name, text.trim())),
  ];
  return {
    command: ["mdpkit model", shellWord(plugin.name), ...flags].join(" "),
    typescript: program(plugin.name, given, problemOf(settings), files.length > 0),
    files,
  };
}

function flagOf({ name, typed, value }: Given): string {
  if (typeof typed !== "string") return flag(flagName(name), typed.file.name);
  if (typeof value === "boolean") return `--${value ? "" : "no-"}${flagName(name)}`;
  // JSON and lists may have been typed over several lines.
  return flag(flagName(name), typeof value === "object" ? typed.trim().replace(/\s*\n\s*/g, " ") : typed.trim());
}

function program(model: string, given: readonly Given[], problem: object, readsFiles: boolean): string {
  const code = ({ typed, value }: Given): string =>
    typeof typed === "string"
      ? JSON.stringify(value)
      : `await readTable(fileSource(${JSON.stringify(typed.file.name)}))`;
  const call = [JSON.stringify(model), objectCode(given.map((one) => [one.name, code(one)])), dataCode(problem)];
  while (call.at(-1) === "{}") call.pop();
  return [
    ...(readsFiles
      ? ['import { readTable, runModel } from "mdpkit";', 'import { fileSource } from "mdpkit/node";']
      : ['import { runModel } from "mdpkit";']),
    "",
    `const report = await runModel(${call.join(", ")});`,
    "console.log(report.summary);",
    "console.log(report.objective, report.errorBound);",
  ].join("\n");
}
