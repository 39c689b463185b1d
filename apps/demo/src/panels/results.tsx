import type { ComponentChildren, VNode } from "preact";
import { useEffect, useState } from "preact/hooks";
import { type Job, TYPING_MILLISECONDS } from "../client/use-job.js";
import { linkTo } from "../question/link.js";
import type { Question } from "../question/types.js";
import { Outcome } from "../widgets/outcome.js";
import { Tabs } from "../widgets/tabs.js";
import type { Answer } from "../worker/jobs/answer.js";
import { AnswerSummary } from "./answer.js";
import { VIEWS } from "./views.js";

interface Props {
  readonly question: Question;
  readonly answer: Job<Answer>;
  readonly firstTab?: string;
  /** Whether the form needs half of the page. */
  readonly isWide?: boolean;
  readonly onReset?: () => void;
  /** The form. */
  readonly children: ComponentChildren;
}

/** An answer, the form that asked for it, and its views. */
export function Results({ question, answer, firstTab, isWide, onReset, children }: Props): VNode {
  const [tab, setTab] = useState(firstTab);
  const link = linkTo(question, tab);
  useEffect(() => {
    // Browsers limit how often the address may change.
    const timer = setTimeout(() => history.replaceState(null, "", link), TYPING_MILLISECONDS);
    return () => clearTimeout(timer);
  }, [link]);

  const { output, status } = answer;
  const views = VIEWS.filter((view) => output && view.suits(output));
  const view = views.find(({ id }) => id === tab) ?? views[0];
  return (
    <div class={isWide ? "workbench wide" : "workbench"}>
      {isWide && children}
      <section class="card answer" aria-label="Answer">
        <Outcome job={answer} doing="Solving" onReset={onReset}>
          {(shown) => <AnswerSummary answer={shown} />}
        </Outcome>
      </section>
      {!isWide && children}
      {output && (
        // Hidden, not removed, so that a slip in typing does not undo the choices made in a view.
        <div
          class={status === "done" ? "card views" : "card views stale"}
          hidden={status === "failed" || status === "cancelled"}
        >
          <Tabs label="Views of the answer" tabs={views} selected={view.id} onSelect={setTab}>
            <view.Panel question={status === "done" ? question : undefined} answer={output} />
          </Tabs>
        </div>
      )}
    </div>
  );
}
