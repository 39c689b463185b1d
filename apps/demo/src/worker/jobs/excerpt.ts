import type { Upload } from "../../question/types.js";
import { shortened } from "../../words/labels.js";

const MOST_BYTES = 20_000_000;
const AROUND = 2;

/** The lines of a file around one of them. None where it is not plain text, or is too large to read twice. */
export async function excerpt({
  upload,
  line,
}: {
  upload: Upload;
  line: number;
}): Promise<{ line: number; text: string }[]> {
  const content = upload.file.size <= MOST_BYTES ? await upload.file.text() : "";
  if (content === "" || content.includes("\0")) return [];
  const lines = content.trimEnd().split(/\r\n?|\n/, line + AROUND);
  const first = Math.max(1, line - AROUND);
  return lines.slice(first - 1).map((text, i) => ({ line: first + i, text: shortened(text, 200) }));
}
