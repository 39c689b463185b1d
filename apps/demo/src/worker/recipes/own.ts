import type { BuiltModel } from "@mdpkit/core";
import { dataCode, type Recipes } from "./quoting.js";

/** The downloaded JSON holds the model and the problem as the page has them, whatever they were read from. */
export function ownRecipes({ problem }: BuiltModel): Recipes {
  const typescript = [
    'import { readModel, solve, standardFormats } from "mdpkit";',
    'import { fileSource } from "mdpkit/node";',
    "",
    'const { model } = await readModel(fileSource("model.json"), standardFormats());',
    `const solution = await solve(model, ${dataCode(problem)});`,
    "console.log(solution.policy);",
    "console.log(solution.objective, solution.errorBound);",
  ].join("\n");
  return { command: "mdpkit solve model.json", typescript, files: ["model.json"] };
}
