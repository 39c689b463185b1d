import type { VNode } from "preact";
import { useState } from "preact/hooks";
import { TYPING_MILLISECONDS, useJob } from "../client/use-job.js";
import { CriterionFields } from "../forms/criterion-fields.js";
import { ParameterForm } from "../forms/parameter-form.js";
import { Results } from "../panels/results.js";
import { GALLERY_LINK } from "../question/link.js";
import type { PluginSubject, Question, Settings } from "../question/types.js";
import { splitDescription, titleOf } from "../words/labels.js";
import { Heading } from "./heading.js";
import { Lost } from "./lost.js";

/** Beside the answer a form is always in reach. Above the pictures, on a phone, it starts folded. */
const HAS_SIDEBAR = "(min-width: 60rem)";

interface Props {
  readonly subject: PluginSubject;
  readonly settings: Settings;
  readonly tab?: string;
}

export function PluginPage({ subject, settings: linked, tab }: Props): VNode {
  const [parameters, setParameters] = useState(subject.parameters);
  const [settings, setSettings] = useState(linked);
  const [isOpen] = useState(() => matchMedia(HAS_SIDEBAR).matches);
  const question: Question = { subject: { ...subject, parameters }, settings };
  const { output: plugin, failure } = useJob("describe", subject.name);
  const answer = useJob("answer", question, TYPING_MILLISECONDS);
  if (failure) return <Lost message={failure.message} />;
  if (!plugin) return <p class="heading muted">Fetching the model…</p>;

  const [title, remarks] = splitDescription(plugin.description);
  const isChanged = Object.keys({ ...parameters, ...settings }).length > 0;
  const reset = (): void => {
    setParameters({});
    setSettings({});
  };
  const trail = (
    <>
      <a href={GALLERY_LINK}>Models</a> / {titleOf(plugin.name)}
    </>
  );
  return (
    <>
      <Heading name={titleOf(plugin.name)} title={title} above={trail}>
        {remarks}
      </Heading>
      <Results question={question} answer={answer} firstTab={tab} onReset={isChanged ? reset : undefined}>
        <details class="card inputs" open={isOpen}>
          <summary>Your figures</summary>
          <ParameterForm
            declarations={plugin.parameters}
            values={parameters}
            failure={answer.failure}
            onChange={setParameters}
          />
          <div class="fields ruled">
            <CriterionFields
              offered={plugin.criteria ?? []}
              usual={plugin.usualProblem ?? {}}
              time={answer.output?.solved?.time}
              settings={settings}
              onChange={setSettings}
            />
            <button type="button" disabled={!isChanged} onClick={reset}>
              Reset to the defaults
            </button>
          </div>
        </details>
      </Results>
    </>
  );
}
