import { closeSync, openSync, writeSync } from "node:fs";
import { join } from "node:path";
import type { SparseRows } from "@mdpkit/core";
import { probe } from "../measure/probe.js";
import { garnet, resized } from "../models/catalogue.js";
import { megabytes, timeRatio } from "../ratios.js";
import { judged, type Outcome } from "../results.js";
import type { Suite } from "../session.js";
import { fingerprint } from "../verify/fingerprint.js";
import { compare } from "../verify/verify.js";

const [tenth, whole] = [resized(garnet, 5000, 20), resized(garnet, 50_000, 200)];

export const csv: Suite = {
  name: "csv",
  description: "Reading a CSV of 5 million transitions, against a tenth of it and against the bare parser",
  limit: 120,
  async run(session) {
    let smaller: Outcome | undefined;
    for (const { recipe, rows, folder } of session.workloads([tenth, whole])) {
      const [model, size, file] = [recipe.name, rows.targets.length, join(folder, "model.csv")];
      writeCsv(file, rows);
      const labelFor = (method: string) => ({ model, method, curve: { series: method, unit: "Rows", size } });
      const ours = await session.measure(labelFor("readModel"), () =>
        probe(session, "readCsv", { file }, ({ figures, step }) => judged(compare(step, fingerprint(rows)), figures)),
      );
      const bare = await session.measure({ ...labelFor("csv-parse alone"), foreign: true }, () =>
        probe(session, "bareCsv", { file }, ({ figures, records }) => judged(compare([records], [size + 1]), figures)),
      );
      if (recipe === tenth) smaller = ours;
      else {
        session.target({ measure: "Memory", ...megabytes(ours?.peakBytes), atMost: 1000 });
        session.target({ measure: "Time against the bare parser", ...timeRatio(ours, bare), atMost: 2 });
        session.target({ measure: "Time against a tenth of the rows", ...timeRatio(ours, smaller), atMost: 12 });
      }
    }
  },
};

function writeCsv(path: string, { stateOffsets, choiceOffsets, targets, probabilities, rewards }: SparseRows): void {
  const file = openSync(path, "w");
  writeSync(file, "state,action,next,probability,reward\n");
  for (let state = 0; state < stateOffsets.length - 1; state++) {
    let lines = "";
    for (let choice = stateOffsets[state]; choice < stateOffsets[state + 1]; choice++) {
      for (let t = choiceOffsets[choice]; t < choiceOffsets[choice + 1]; t++) {
        lines += `${state},a${choice - stateOffsets[state]},${targets[t]},${probabilities[t]},${rewards[choice]}\n`;
      }
    }
    writeSync(file, lines);
  }
  closeSync(file);
}
