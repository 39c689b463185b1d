import type { FormatPlugin, Preview } from "@mdpkit/core";
import type { Dialect } from "./arrays/dialects.js";
import { opensAsCassandra } from "./cassandra/statements.js";
import { isModelHeader } from "./csv/layout.js";
import { opensAsMdpSolver, readMdpSolver } from "./csv/mdpsolver.js";
import { readTableModel } from "./csv/read.js";
import { writeCsv } from "./csv/write.js";
import { writeDrn } from "./drn/write.js";
import { isZip } from "./input/encoding.js";
import { LINE_BREAK, previewOf } from "./input/text.js";
import { opensAsJson } from "./json/parse.js";
import { writeJson } from "./json/write.js";
import { opensAsPrism } from "./prism/header.js";
import { writePrism } from "./prism/write.js";

/** Every format that runs both in Node and in browsers. */
export function standardFormats(): FormatPlugin[] {
  return [
    {
      kind: "format",
      name: "json",
      description: "mdpkit's own model, alone or with a problem",
      extensions: [".json"],
      recognise: (preview) => (opensAsJson(preview) ? 0.7 : 0),
      read: jsonReader(),
      write: writeJson,
    },
    {
      kind: "format",
      name: "csv",
      description: "A table with a row for each transition, as text or an .xlsx workbook",
      extensions: [".csv", ".tsv", ".xlsx"],
      // It takes what no format knows, since its message says best what a model needs.
      recognise: (preview) => (opensAsTable(preview) ? 0.75 : 0.05),
      read: readTableModel,
      write: writeCsv,
    },
    {
      kind: "format",
      name: "prism",
      description: "PRISM's explicit files, or Storm's dialect of them: give the .tra",
      extensions: [".tra", ".pexp", ".lab", ".sta", ".srew", ".trew", ".rew"],
      recognise: ({ text }) => (opensAsPrism(text) ? 0.5 : 0),
      read: async (source, options) => (await import("./prism/read.js")).readPrism(source, options),
      write: writePrism,
    },
    {
      kind: "format",
      name: "drn",
      description: "Storm's direct encoding",
      extensions: [".drn"],
      recognise: ({ text }) => (/^[ \t]*@type:/m.test(text.slice(0, 4096)) ? 0.65 : 0),
      read: async (source, options) => (await import("./drn/read.js")).readDrn(source, options),
      write: writeDrn,
    },
    {
      kind: "format",
      name: "cassandra",
      description: "Cassandra's .mdp, or the fully observed model of a .pomdp",
      extensions: [".mdp", ".pomdp"],
      recognise: ({ text }) => (opensAsCassandra(text) ? 0.65 : 0),
      read: async (source, options) => (await import("./cassandra/read.js")).readCassandra(source, options),
    },
    arrayFormat("gymnasium", "Gymnasium's table P, as JSON", /^\{("P":\{)?"0":\{"\d+":\[/),
    arrayFormat("mdptoolbox", "MDPtoolbox's arrays P and R, as JSON", /^\{"P":\[\[\[[^[]/),
    arrayFormat("quantecon", "QuantEcon's arrays R and Q, as JSON", /^\{("R":[^"]*)?"Q":\[\[/),
    {
      kind: "format",
      name: "mdpsolver",
      description: "MDPSolver's pair of CSV files, for transitions and rewards, or its lists as JSON",
      extensions: [],
      recognise: (preview) => (opensAsMdpSolver(preview) ? 0.8 : 0),
      read: async (source, options) =>
        (opensAsJson(await previewOf(source)) ? jsonReader("mdpsolver") : readMdpSolver)(source, options),
    },
  ];
}

function opensAsTable({ bytes, text }: Preview): boolean {
  const isHeader = (line: string): boolean =>
    !/^\s*(#|\/\/|[{[])|":/.test(line) && isModelHeader(line.replaceAll('"', "").split(/[,;|\t]/, 200));
  return isZip(bytes) || text.split(LINE_BREAK, 100).some(isHeader);
}

function jsonReader(dialect?: Dialect): FormatPlugin["read"] {
  return async (source, options) => (await import("./arrays/dialects.js")).readJsonModel(source, options, dialect);
}

function arrayFormat(name: Dialect, description: string, opening: RegExp): FormatPlugin {
  const recognise = ({ text }: Preview): number => (opening.test(text.replace(/\s/g, "")) ? 0.8 : 0);
  return { kind: "format", name, description, extensions: [], recognise, read: jsonReader(name) };
}
