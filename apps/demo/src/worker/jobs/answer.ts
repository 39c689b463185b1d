import { type ConstraintResult, type Criterion, costNames, type Report, type Solution, type Time } from "@mdpkit/core";
import type { Question } from "../../question/types.js";
import { figureName } from "../../words/labels.js";
import { modelNamed } from "../loading.js";
import { epochCount } from "../pictures/decisions.js";
import { drawableSet, type Picture } from "../pictures/picture.js";
import { transitionsOf } from "../pictures/transitions.js";
import type { JobContext } from "../protocol.js";
import { reportOn } from "../subjects/solved.js";

const MOST_PICTURES = 12;
const MOST_WARNINGS = 8;

/** What the page shows of a report. The rest stays in the worker, until a view asks for it. */
export interface Answer extends Pick<Report, "summary" | "objective" | "errorBound" | "converged"> {
  readonly warnings: readonly string[];
  readonly pictures: readonly Picture[];
  readonly hasDetails: boolean;
  /** Whether there is a table of states, to race on or to export. */
  readonly hasModel: boolean;
  /** Left out where an index or a recursion gave the answer. */
  readonly solved?: Solved;
}

export interface Solved {
  readonly criterion: Criterion;
  readonly figureName: string;
  readonly solver: string;
  readonly iterations: number;
  readonly stateCount: number;
  readonly epochCount: number;
  readonly time: Time;
  readonly costs: readonly string[];
  readonly constraints: readonly ConstraintResult[];
  readonly hasGraph: boolean;
}

export async function answer(question: Question, { options }: JobContext): Promise<Answer> {
  const report = await reportOn(question, options);
  const { summary, objective, errorBound, converged, solution } = report;
  const { subject } = question;
  return {
    ...{ summary, objective, errorBound, converged },
    warnings: [...new Set(report.warnings)].slice(0, MOST_WARNINGS),
    pictures: drawableSet((report.charts?.() ?? []).slice(0, MOST_PICTURES)),
    hasDetails: Object.keys(report.details).length > 0,
    hasModel: subject.kind !== "plugin" || (await modelNamed(subject.name)).build !== undefined,
    solved: solution && solvedOf(solution),
  };
}

function solvedOf(solution: Solution): Solved {
  const { model, problem, criterion, solver, iterations, constraints = [] } = solution;
  return {
    ...{ criterion, solver, iterations, constraints },
    figureName: figureName(problem, model.objective),
    stateCount: model.stateCount,
    epochCount: epochCount(solution),
    time: model.time,
    costs: costNames(model),
    hasGraph: transitionsOf(solution, false) !== undefined,
  };
}
