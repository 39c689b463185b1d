import { isMdpError, type Model, type ModelDocument, quote, quoteList, type WrittenDocument } from "@mdpkit/core";
import { cellOfName, csvRow } from "../table/cell-text.js";
import { plainChoices } from "../writing/choices.js";
import { cannotHold, checkLosses } from "../writing/losses.js";
import { layoutOf } from "./layout.js";

interface Column {
  readonly title: string;
  readonly name?: string;
  readonly figures: Float64Array;
}

export function writeCsv(document: ModelDocument, name: string): WrittenDocument {
  const { model } = document;
  const warnings = checkLosses("CSV", document, ["discrete", "continuous"]);
  if (model.labels.size > 0)
    warnings.push(`CSV holds no labels, so these are left out: ${quoteList(model.labels.keys())}.`);
  const own = model.objective === "min" ? "cost" : "reward";
  const header = ["state", "action", "next", model.timing ? "rate" : "probability", own];
  const columns: Column[] = [];
  for (const column of furtherColumns(model, own)) {
    if (column.name === undefined || readsBack(model, header, column)) {
      header.push(column.title);
      columns.push(column);
    } else if (model.timing || column.figures.some((figure, choice) => figure !== model.rewards[choice])) {
      cannotHold("CSV", `a cost named ${quote(column.name)}, since that header means something else`);
    }
  }

  function* text(): Generator<string> {
    yield csvRow(header);
    for (let state = 0; state < model.stateCount; state++) {
      for (const { index, action, reward, weights } of plainChoices(model, state)) {
        const amounts = [reward, ...columns.map(({ figures }) => figures[index])].join();
        for (const [target, weight] of weights.size > 0 ? weights : [[state, 0]]) {
          yield `${csvRow([model.stateName(state), action, model.stateName(target)]).slice(0, -1)},${weight},${amounts}\n`;
        }
      }
    }
  }
  return { files: [{ name, text: { [Symbol.iterator]: text } }], warnings };
}

function* furtherColumns({ costs, timing }: Model, own: string): Generator<Column> {
  if (timing) yield { title: `${own}_rate`, figures: timing.rewardRates };
  for (const [name, figures] of costs) yield { title: name, name, figures };
  for (const [name, figures] of timing?.costRates ?? []) yield { title: `${name}_rate`, name, figures };
}

/** Whether the reader, given this column too, would take it for the named cost that it is and nothing else. */
function readsBack(model: Model, header: readonly string[], { title, name }: Column): boolean {
  try {
    const { measures, objective } = layoutOf([...header, title].map(cellOfName), false);
    return (
      objective === model.objective &&
      measures.some((measure) => measure.column === header.length && measure.name === name)
    );
  } catch (error) {
    if (isMdpError(error)) return false;
    throw error;
  }
}
