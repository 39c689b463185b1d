import type { Question } from "../../question/types.js";
import { figureText } from "../../words/figures.js";
import { figureName } from "../../words/labels.js";
import { decisionText, NO_ACTION, snapshotOf } from "../pictures/decisions.js";
import type { Picture } from "../pictures/picture.js";
import { solutionPictures } from "../pictures/solution-pictures.js";
import type { JobContext } from "../protocol.js";
import { solutionOf } from "../subjects/solved.js";

interface AtEpoch {
  readonly question: Question;
  readonly epoch: number;
}

interface PageRequest extends AtEpoch {
  /** Only the states whose names hold this. */
  readonly search: string;
  readonly first: number;
  readonly count: number;
}

export interface PolicyPage {
  readonly columns: readonly string[];
  readonly rows: readonly (readonly string[])[];
  readonly total: number;
}

export async function policyPictures({ question, epoch }: AtEpoch, { options }: JobContext): Promise<Picture[]> {
  return solutionPictures(await solutionOf(question, options), epoch);
}

/** One page of the policy's table, so that the page never holds a million rows. */
export async function policyPage(request: PageRequest, { options }: JobContext): Promise<PolicyPage> {
  const solution = await solutionOf(request.question, options);
  const { model, problem, bias, converged, errorBound } = solution;
  const { stage, rule, figures } = snapshotOf(solution, request.epoch);
  const search = request.search.trim().toLowerCase();
  // What cannot be told from 0 reads better as 0.
  const shown = (figure: number): string => figureText(converged && Math.abs(figure) <= errorBound ? 0 : figure, 7);
  const rows: string[][] = [];
  let total = 0;
  for (let state = 0; state < model.stateCount; state++) {
    if (search && !model.stateName(state).toLowerCase().includes(search)) continue;
    if (total++ < request.first || rows.length === request.count) continue;
    const numbers = [figures[state], ...(bias ? [bias[state]] : [])].map(shown);
    rows.push([model.stateName(state), decisionText(stage, rule, state) ?? NO_ACTION, ...numbers]);
  }
  const columns = ["State", "Action", figureName(problem, model.objective), ...(bias ? ["Bias"] : [])];
  return { columns, rows, total };
}
