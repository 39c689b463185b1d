import type { VNode } from "preact";
import { useJob } from "../client/use-job.js";
import type { OwnSubject } from "../question/types.js";
import { Scroller } from "../widgets/scroller.js";
import type { Failure } from "../worker/protocol.js";
import { CheckField } from "./fields.js";

type Files = Extract<OwnSubject, { kind: "files" }>;

interface Props {
  readonly files: Files;
  readonly failure?: Failure;
  /** With nothing, the page goes back to its table. */
  onChange(files?: Files): void;
}

/** The files in use and, where one has a fault, the lines around it. */
export function ChosenFiles({ files, failure, onChange }: Props): VNode {
  const upload = files.uploads.find(({ file }) => file.name === failure?.file);
  const excerpt = useJob("excerpt", upload && failure?.line ? { upload, line: failure.line } : undefined);
  const lines = (excerpt.isCurrent && excerpt.output) || [];
  return (
    <>
      <div class="row chosen">
        <span>{files.uploads.map(({ file }) => file.name).join(", ")}</span>
        <button type="button" onClick={() => onChange()}>
          Back to the table
        </button>
      </div>
      {lines.length > 0 && (
        <Scroller label="The lines around the fault">
          <pre class="excerpt">
            {lines.map(({ line, text }) => (
              <div key={line} class={line === failure?.line ? "faulty" : undefined}>
                <span>{line}</span> {text}
              </div>
            ))}
          </pre>
        </Scroller>
      )}
      <CheckField
        label="It is a log of observations"
        help="Each row of the table is one step that was seen, and the probabilities are counted from them."
        value={files.observations}
        onChange={(observations) => onChange({ ...files, observations })}
      />
    </>
  );
}
