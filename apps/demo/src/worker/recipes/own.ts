import { type BuiltModel, flagName, type ModelDocument, type Problem } from "@mdpkit/core";
import { CRITERION_FIELDS, NAME_FIELDS } from "../../question/settings.js";
import type { OwnSubject } from "../../question/types.js";
import { mainFirst } from "../subjects/own.js";
import { dataCode, flag, pathWord, type Recipes } from "./quoting.js";

/** `posed` is what the page solved, and `read` what the user's file or table states. */
export function ownRecipes(subject: OwnSubject, posed: BuiltModel, read: ModelDocument): Recipes {
  // A table is taken away as the downloaded model, which states all that the page solved.
  const [files, stated] =
    subject.kind === "files" ? [mainFirst(subject.uploads).map(({ name }) => name), read] : [["model.json"], posed];
  const isLog = subject.kind === "files" && subject.observations;
  const objective = posed.model.objective === stated.model.objective ? undefined : posed.model.objective;
  const flags = [
    ...(isLog ? ["--observations"] : []),
    ...(objective ? [flag("objective", objective)] : []),
    ...problemFlags(posed.problem, stated.problem ?? {}),
  ];
  const reading = [
    `fileSource(${JSON.stringify(files[0])})`,
    "standardFormats()",
    ...(isLog ? ["{ observations: true }"] : []),
  ];
  const typescript = [
    `import { readModel, solve, standardFormats${objective ? ", withObjective" : ""} } from "mdpkit";`,
    'import { fileSource } from "mdpkit/node";',
    "",
    `const { model } = await readModel(${reading.join(", ")});`,
    `const solution = await solve(${objective ? `withObjective(model, "${objective}")` : "model"}, ${dataCode(posed.problem)});`,
    "console.log(solution.policy);",
    "console.log(solution.objective, solution.errorBound);",
  ].join("\n");
  return { command: ["mdpkit solve", pathWord(files[0]), ...flags].join(" "), typescript, files };
}

/** The flags for whatever the file does not already say. */
function problemFlags(problem: Problem, stated: Partial<Problem>): string[] {
  const isNew = (field: keyof Problem): boolean =>
    problem[field] !== undefined && JSON.stringify(problem[field]) !== JSON.stringify(stated[field]);
  const plain = [...CRITERION_FIELDS, ...NAME_FIELDS].filter(isNew);
  const bounds = (problem.constraints ?? []).flatMap(({ cost, min, max }) => [
    ...(min === undefined ? [] : [`${cost}>=${min}`]),
    ...(max === undefined ? [] : [`${cost}<=${max}`]),
  ]);
  return [
    ...plain.map((field) => flag(flagName(field), String(problem[field]))),
    ...(isNew("initial") ? Object.keys(problem.initial ?? {}).map((state) => flag("initial", state)) : []),
    ...(isNew("constraints") ? bounds.map((bound) => flag("constraint", bound)) : []),
  ];
}
