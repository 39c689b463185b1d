import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { parse } from "csv-parse/sync";
import { runProgram } from "../measure/program.js";
import { seededRandom } from "../models/random.js";
import { paths } from "../paths.js";
import { ratio, timeRatio } from "../ratios.js";
import { judged, type Outcome } from "../results.js";
import type { Session, Suite } from "../session.js";
import { type Item, leastStockCost } from "../verify/references.js";
import { compare } from "../verify/verify.js";

export const sweep: Suite = {
  name: "sweep",
  description: "Whole runs of the sweep command over a table of inventory items",
  limit: 180,
  async run(session) {
    const [few, many] = session.sized([1000, 10_000], [4, 12]);
    const measure = (count: number, threads: number): Promise<Outcome | undefined> => {
      const method = threads === 1 ? "one worker" : "two workers";
      const curve = { series: method, unit: "Rows", size: count };
      return session.measure({ model: `items-${count}`, method, curve }, () => runSweep(session, count, threads));
    };
    const short = [await measure(few, 1), await measure(few, 2)];
    const long = [await measure(many, 1), await measure(many, 2)];
    const growth = ratio(long[1]?.peakBytes, short[1]?.peakBytes);
    // Each thread compiles the code for itself, which is much of a short run.
    session.target({ measure: `${few} rows: speed-up of two workers`, ...timeRatio(short[0], short[1]) });
    session.target({ measure: `${many} rows: speed-up of two workers`, ...timeRatio(long[0], long[1]), atLeast: 1.6 });
    session.target({ measure: `Memory for ${many} rows against ${few}`, ...growth, atMost: 1.25 });
  },
};

function randomItems(count: number): Item[] {
  const random = seededRandom(99);
  const between = (low: number, high: number): number => Number((low + (high - low) * random()).toFixed(2));
  return Array.from({ length: count }, () => ({
    meanDemand: between(2, 10),
    fixedCost: between(10, 60),
    holdingCost: between(1, 2),
    shortageCost: between(4, 12),
  }));
}

async function runSweep({ surroundings, limit }: Session, count: number, threads: number): Promise<Outcome> {
  const items = randomItems(count);
  const [table, out] = ["items", "results"].map((name) =>
    join(surroundings.scratch, `${name}-${count}-${threads}.csv`),
  );
  const lines = items.map(
    (item) => `poisson:${item.meanDemand},${item.fixedCost},${item.holdingCost},${item.shortageCost}`,
  );
  writeFileSync(table, ["demand,fixed-cost,holding-cost,shortage-cost", ...lines].join("\n"));
  const command = ["--import", pathToFileURL(paths.printPeak).href, paths.command, "sweep", "inventory"];
  const flags = ["--backlog", "--criterion", "average", "--table", table, "--out", out, "--threads", `${threads}`];
  const { output, seconds, failure } = await runProgram(process.execPath, [...command, ...flags], limit);
  if (failure) return failure;
  const found = parse<{ objective: string }>(readFileSync(out), { columns: true, bom: true });
  const objectives = found.map(({ objective }) => Number(objective));
  const peakBytes = Number(output.split("\n").at(-1));
  return judged(compare(objectives, items.map(leastStockCost)), { seconds, peakBytes });
}
