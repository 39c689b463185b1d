import { MdpError, parameterError, quote, type Table, toNumber } from "@mdpkit/core";

export interface Arc {
  readonly from: string;
  readonly to: string;
  readonly length: number;
}

const HEADINGS = [
  /^(from|source|origin|start|tail)$/i,
  /^(to|target|destination|end|head)$/i,
  /^(length|distance|duration|time|cost|weight|days|weeks|hours|minutes|km|miles)$/i,
];

export function readArcs(given: string | Table): Arc[] {
  const arcs = typeof given === "string" ? parseArcs(given) : tableArcs(given);
  if (arcs.length === 0) throw parameterError("arcs", "lists no arc. Give at least one");
  return arcs;
}

function parseArcs(text: string): Arc[] {
  const parts = text.split(/[,;\n]/).filter((part) => part.trim() !== "");
  return parts.map((part) => {
    const [ends, amount, ...rest] = part.split(":");
    const [from, to, ...more] = ends.split(ends.includes(">") ? /-?>/ : "-").map((name) => name.trim());
    const length = toNumber(amount?.trim());
    if (from && to && Number.isFinite(length) && rest.length + more.length === 0) return { from, to, length };
    throw parameterError("arcs", `has ${quote(part.trim())}. Write each arc as FROM-TO:LENGTH, as in a-b:2,b-c:4.5`);
  });
}

function tableArcs({ source, columns, rows }: Table): Arc[] {
  const refuse = (fault: string, line?: number): never => {
    const place = line === undefined ? quote(source) : `${quote(source)}, line ${line}`;
    throw new MdpError("invalid-file", `In ${place}, ${fault}.`, { file: source, line, parameter: "arcs" });
  };
  const isBare = columns.length === 3 && columns.every((heading) => heading === "");
  const [from, to, length] = HEADINGS.map((pattern, place) => {
    const found = [...columns.keys()].filter((column) => pattern.test(columns[column].trim()));
    if (isBare || found.length === 1) return found[0] ?? place;
    const fault = `${found.length === 0 ? "no column" : "more than one column"} gives an arc's ${["start", "end", "length"][place]}`;
    return refuse(`${fault}. Head the columns from, to and length`);
  });
  return rows.map(({ line, cells }) => {
    const arc = { from: cells[from]?.text.trim(), to: cells[to]?.text.trim(), length: cells[length]?.number as number };
    if (!arc.from || !arc.to) refuse("an end of the arc is empty. Name both", line);
    if (Number.isFinite(arc.length)) return arc;
    const advice = cells[length]?.fault?.replace(/\.$/, "") ?? "it must be a number";
    return refuse(`the length is ${quote(cells[length]?.text ?? "")}: ${advice}`, line);
  });
}
