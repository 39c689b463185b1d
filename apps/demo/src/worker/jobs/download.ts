import { resultCsv, standardFormats, writeModel } from "@mdpkit/formats";
import type { Question } from "../../question/types.js";
import type { JobContext } from "../protocol.js";
import { builtModel, solutionOf } from "../subjects/solved.js";

const PIECES_A_BLOB = 10_000;

export interface Download {
  readonly name: string;
  readonly blob: Blob;
  readonly warnings: readonly string[];
}

export async function download(
  { question, what }: { question: Question; what: "policy" | "model" },
  { options }: JobContext,
): Promise<Download> {
  if (what === "policy") {
    const lines = resultCsv(await solutionOf(question, options), { allEpochs: true });
    return { name: "policy.csv", blob: blobOf(lines, "text/csv"), warnings: [] };
  }
  const { files, warnings } = writeModel(await builtModel(question, options), "model.json", standardFormats());
  return { name: files[0].name, blob: blobOf(files[0].text, "application/json"), warnings };
}

/** Made in parts, which the browser may keep on its disk, so that a large file is never one string. */
function blobOf(text: Iterable<string>, type: string): Blob {
  const [parts, pieces]: [Blob[], string[]] = [[], []];
  for (const piece of text) {
    if (pieces.push(piece) === PIECES_A_BLOB) parts.push(new Blob([pieces.splice(0).join("")]));
  }
  return new Blob([...parts, pieces.join("")], { type });
}
