import {
  type BuiltModel,
  type ModelDocument,
  mergeProblems,
  type Objective,
  type Problem,
  type Report,
  type SolveOptions,
  withObjective,
} from "@mdpkit/core";
import { blobSource, readModel, standardFormats, textSource } from "@mdpkit/formats";
import { problemOf } from "../../question/settings.js";
import { TABLE_NAME, tableText } from "../../question/table.js";
import type { OwnSubject, Settings, Upload } from "../../question/types.js";
import { solve } from "../loading.js";
import { remembered } from "../remembered.js";
import { summarise } from "./own-summary.js";
import type { Subject } from "./solved.js";

export async function ownSubject(subject: OwnSubject, settings: Settings, options: SolveOptions): Promise<Subject> {
  const document = await readOwn(subject, options);
  const built: BuiltModel = {
    model: settings.objective ? withObjective(document.model, settings.objective as Objective) : document.model,
    problem: posed(usualProblem(document), problemOf(settings)),
  };
  const run = async (): Promise<Report> => {
    const solution = await solve(built.model, built.problem, options);
    const { objective, errorBound, converged } = solution;
    // A reader's advice to pick a reward is moot once one is picked.
    const warnings = solution.warnings.filter((warning) => !(settings.reward && warning.includes("--reward")));
    return { summary: summarise(solution), details: {}, objective, errorBound, converged, solution, warnings };
  };
  return { run, build: async () => built };
}

export const readOwn = remembered((subject: OwnSubject, { signal }: SolveOptions): Promise<ModelDocument> => {
  if (subject.kind === "table") {
    return readModel(textSource(tableText(subject.rows), TABLE_NAME), standardFormats(), { format: "csv", signal });
  }
  const [main, ...others] = mainFirst(subject.uploads);
  const siblings = others.map((file) => blobSource(file));
  return readModel(blobSource(main, siblings), standardFormats(), { observations: subject.observations, signal });
});

/** What the file asks, with what it leaves out filled in, so that any model has an answer at once. */
export function usualProblem({ model, problem = {} }: ModelDocument): Problem {
  const stated = mergeProblems(problem);
  const discounting = model.time === "discrete" ? { discount: 0.95 } : { discountRate: 0.05 };
  const fallback = model.epochs || model.terminalRewards?.some(Boolean) ? { horizon: 10 } : discounting;
  const usual = { initial: { [model.stateName(0)]: 1 }, ...(!stated.criterion && fallback), ...stated };
  return mergeProblems(usual) as Problem;
}

/** Of files dropped together, the one with a format's own extension holds the model; the rest are its companions. */
export function mainFirst(uploads: readonly Upload[]): File[] {
  const extensions = standardFormats().flatMap((format) => format.extensions.slice(0, 1));
  const isMain = ({ name }: File): number => Number(extensions.some((ending) => name.toLowerCase().endsWith(ending)));
  return uploads.map(({ file }) => file).sort((a, b) => isMain(b) - isMain(a));
}

/** A bound that the user sets replaces only the same bound of the file's. */
function posed(usual: Problem, given: Partial<Problem>): Problem {
  const byCost = new Map((usual.constraints ?? []).map((constraint) => [constraint.cost, constraint]));
  for (const constraint of given.constraints ?? []) {
    byCost.set(constraint.cost, { ...byCost.get(constraint.cost), ...constraint });
  }
  const goal = (given.until ?? given.reach) !== undefined && { until: undefined, reach: undefined };
  return mergeProblems(
    { ...usual, ...goal },
    { ...given, ...(byCost.size > 0 && { constraints: [...byCost.values()] }) },
  );
}
