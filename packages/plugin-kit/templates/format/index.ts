// A format to start from: a heading, and then a line "state action next reward" for each certain move.
import { type FormatPlugin, fromJson, type JsonChoice, MdpError, type ModelDocument, type Source } from "@mdpkit/core";

const HEADING = "# plugin-name";

export default function plugin(): FormatPlugin {
  return {
    kind: "format",
    name: "plugin-name",
    description: "A line for each move of a deterministic model",
    extensions: [".moves"],
    recognise: ({ text }) => (text.startsWith(HEADING) ? 1 : 0),
    read,
  };
}

async function read(source: Source): Promise<ModelDocument> {
  // One decoder for all, since a chunk may end in the middle of a character.
  const decoder = new TextDecoder();
  let text = "";
  for await (const chunk of source.chunks()) text += decoder.decode(chunk, { stream: true });

  const states = new Set<string>();
  const choices: JsonChoice[] = [];
  for (const [index, row] of text.split("\n").entries()) {
    if (/^\s*(#|$)/.test(row)) continue;
    const [state, action, next, reward, ...extra] = row.trim().split(/\s+/);
    if (!Number.isFinite(Number(reward)) || extra.length > 0) {
      const [file, line] = [source.name, index + 1];
      throw new MdpError("invalid-file", `${file}, line ${line}: write "state action next reward".`, { file, line });
    }
    states.add(state).add(next);
    choices.push({ state, action, reward, next: { [next]: 1 } });
  }
  return { model: fromJson({ states: [...states], choices }) };
}
