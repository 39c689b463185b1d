import type { Question } from "../question/types.js";
import type { Answer } from "../worker/jobs/answer.js";

/** What every view of an answer is given. */
export interface PanelProps {
  /** Left out while the answer is out of date, so that a view's jobs wait for the solve. */
  readonly question?: Question;
  readonly answer: Answer;
}
