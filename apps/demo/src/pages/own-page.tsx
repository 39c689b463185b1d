import type { VNode } from "preact";
import { useState } from "preact/hooks";
import { TYPING_MILLISECONDS, useJob } from "../client/use-job.js";
import { ChosenFiles } from "../forms/chosen-files.js";
import { FilePicker, useDroppedFiles } from "../forms/file-picker.js";
import { ProblemFields } from "../forms/problem-fields.js";
import { TableEditor } from "../forms/table-editor.js";
import { Results } from "../panels/results.js";
import { uploadOf } from "../question/entries.js";
import { EXAMPLE_TABLE } from "../question/table.js";
import type { OwnSubject, Settings } from "../question/types.js";
import { Heading } from "./heading.js";

type Files = Extract<OwnSubject, { kind: "files" }>;

interface Props {
  readonly subject: OwnSubject;
  readonly settings: Settings;
  readonly tab?: string;
}

export function OwnPage({ subject: linked, settings: linkedSettings, tab }: Props): VNode {
  // The table and its settings are kept while files are in use, so that dropping one loses nothing.
  const [rows, setRows] = useState(linked.kind === "table" ? linked.rows : EXAMPLE_TABLE);
  const [files, setFiles] = useState<Files>();
  const [tableSettings, fileSettings] = [useState(linkedSettings), useState<Settings>({})];
  const [settings, setSettings] = files ? fileSettings : tableSettings;
  const subject: OwnSubject = files ?? { kind: "table", rows };
  const outline = useJob("outline", subject, TYPING_MILLISECONDS);
  // Once the outline is there the worker has the model, so a large file is read once.
  const isRead = outline.status === "done";
  const solving = useJob("answer", isRead ? { subject, settings } : undefined, TYPING_MILLISECONDS);
  const answer = isRead ? solving : { ...outline, output: solving.output, isCurrent: false };

  const takeFiles = (chosen: File[]): void => {
    setFiles({ kind: "files", uploads: chosen.map(uploadOf), observations: false });
    fileSettings[1]({});
  };
  const isDragging = useDroppedFiles(takeFiles);
  const reset = isRead && Object.keys(settings).length > 0 ? () => setSettings({}) : undefined;
  return (
    <>
      <Heading name="Your own model" title="Solve your own model">
        Edit the table, or drop a file anywhere on this page.
      </Heading>
      <Results question={{ subject, settings }} answer={answer} firstTab={tab} onReset={reset} isWide>
        <div class="inputs stack">
          <section class="card fields">
            <h2>The model</h2>
            {files ? (
              <ChosenFiles files={files} failure={outline.failure} onChange={setFiles} />
            ) : (
              <TableEditor rows={rows} failure={outline.failure} onChange={setRows} />
            )}
            <FilePicker label="Choose files" multiple isDragging={isDragging} onFiles={takeFiles}>
              CSV, Excel, JSON, PRISM, Storm, Cassandra, Gymnasium, QuantEcon, MDPtoolbox or MDPSolver
            </FilePicker>
          </section>
          {outline.output && (outline.isCurrent || !files) && (
            <ProblemFields outline={outline.output} settings={settings} onChange={setSettings} />
          )}
        </div>
      </Results>
    </>
  );
}
