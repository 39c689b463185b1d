import { type ConstraintResult, isGainCriterion } from "@mdpkit/core";
import type { ComponentChildren, VNode } from "preact";
import { Table } from "../widgets/table.js";
import { Warnings } from "../widgets/warnings.js";
import { boundText, counted, figureText } from "../words/figures.js";
import type { Answer } from "../worker/jobs/answer.js";

/** Past this many characters, a summary is a paragraph and not a headline. */
const LONG_SUMMARY = 130;
const NOT_CONVERGED = "The solver stopped short of the accuracy that it aimed for. The error bound still holds.";

export function AnswerSummary({ answer }: { answer: Answer }): VNode {
  const { summary, objective, errorBound, converged, solved, warnings } = answer;
  return (
    <>
      <p class={summary.length > LONG_SUMMARY ? "summary long" : "summary"} role="status">
        {summary}
      </p>
      <dl class="figures">
        {objective !== undefined && (
          <Figure
            name={solved?.figureName ?? "Result"}
            note={solved && isGainCriterion(solved.criterion) ? "in the long run" : "from the start"}
          >
            <data id="objective" value={objective}>
              {figureText(objective)}
            </data>
          </Figure>
        )}
        <Figure
          name="Error bound"
          note={errorBound < Infinity ? "proved: the optimum is this close" : "nothing could be proved"}
        >
          <data id="error-bound" value={errorBound}>
            {withExponent(boundText(errorBound))}
          </data>
        </Figure>
        {solved && (
          <Figure
            name="Solver"
            note={`${counted(solved.stateCount, "state")}, ${counted(solved.iterations, "iteration")}`}
          >
            <span class="name">{solved.solver}</span>
          </Figure>
        )}
      </dl>
      {!!solved?.constraints.length && (
        <Table
          label="Constraints"
          columns={["Constraint", "Attained", "Shadow price"]}
          rows={solved.constraints.map(rowOf)}
        />
      )}
      <Warnings warnings={converged ? warnings : [NOT_CONVERGED, ...warnings]} />
    </>
  );
}

function Figure({ name, note, children }: { name: string; note: string; children: ComponentChildren }): VNode {
  return (
    <div>
      <dt>{name}</dt>
      <dd>
        {children} <small>{note}</small>
      </dd>
    </div>
  );
}

/** In large type, a raised exponent looks better than the characters for one. */
function withExponent(text: string): ComponentChildren {
  const [base, exponent] = text.split(" × 10");
  if (!exponent) return text;
  // The caret keeps the meaning when the figure is copied or read aloud.
  return (
    <>
      {base} × 10<span class="unseen">^</span>
      <sup>{exponent.normalize("NFKC")}</sup>
    </>
  );
}

function rowOf({ cost, min, max, level, shadowPrice }: ConstraintResult): string[] {
  const bounds = [
    min !== undefined && `at least ${figureText(min)}`,
    max !== undefined && `at most ${figureText(max)}`,
  ];
  return [`“${cost}” ${bounds.filter(Boolean).join(" and ")}`, figureText(level), figureText(shadowPrice)];
}
