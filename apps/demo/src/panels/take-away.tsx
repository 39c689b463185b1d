import type { VNode } from "preact";
import { useEffect, useState } from "preact/hooks";
import { useJob } from "../client/use-job.js";
import { linkTo } from "../question/link.js";
import type { Question } from "../question/types.js";
import { CopyBox } from "../widgets/copy-box.js";
import { Outcome } from "../widgets/outcome.js";
import { Warnings } from "../widgets/warnings.js";
import type { PanelProps } from "./panel.js";

/** Long enough for a browser to ask where the file should go. */
const KEEP_MILLISECONDS = 120_000;

export function TakeAwayPanel({ question, answer }: PanelProps): VNode {
  return (
    <>
      {answer.hasModel && <Downloads key={JSON.stringify(question)} question={question} />}
      <Outcome job={useJob("recipes", question)} doing="Writing">
        {({ command, typescript, files }) => (
          <>
            {question && question.subject.kind !== "files" && <Link question={question} />}
            <CopyBox title="The command" text={command}>
              {files.length > 0 && `Run it, or the program below, in the folder that holds ${files.join(" and ")}.`}
            </CopyBox>
            <CopyBox title="The same in TypeScript" text={typescript} />
          </>
        )}
      </Outcome>
    </>
  );
}

function Link({ question }: { question: Question }): VNode {
  const { subject } = question;
  const hasFile =
    subject.kind === "plugin" && Object.values(subject.parameters).some((value) => typeof value !== "string");
  return (
    <CopyBox title="A link to this answer" text={new URL(linkTo(question), location.href).href}>
      {hasFile && "Your file is not in the link. Send it too, to be dropped on the page."}
    </CopyBox>
  );
}

function Downloads({ question }: { question?: Question }): VNode {
  const [wanted, setWanted] = useState<{ what: "policy" | "model"; clicks: number }>();
  const job = useJob("download", question && wanted && { question, ...wanted });
  const { output } = job;
  useEffect(() => {
    if (output) save(output.name, output.blob);
  }, [output]);
  const button = (what: "policy" | "model", label: string): VNode => (
    <button
      type="button"
      class="primary"
      disabled={!question}
      onClick={() => setWanted({ what, clicks: (wanted?.clicks ?? 0) + 1 })}
    >
      {label}
    </button>
  );
  return (
    <div>
      <div class="row">
        {button("policy", "Download the policy (CSV)")}
        {button("model", "Download the model (JSON)")}
      </div>
      <Outcome job={job} doing="Writing the file">
        {({ warnings }) => <Warnings warnings={warnings} />}
      </Outcome>
    </div>
  );
}

function save(name: string, blob: Blob): void {
  const link = Object.assign(document.createElement("a"), { download: name, href: URL.createObjectURL(blob) });
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), KEEP_MILLISECONDS);
}
