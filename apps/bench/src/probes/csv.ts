import { createReadStream } from "node:fs";
import { pipeline } from "node:stream/promises";
import { readModel, standardFormats } from "@mdpkit/standard";
import { fileSource } from "@mdpkit/standard/node";
import { parse } from "csv-parse";
import type { Settings } from "../session.js";
import { fingerprint } from "../verify/fingerprint.js";
import { bestOf } from "./clock.js";

export async function readCsv({ file }: { file: string }, { repeats }: Settings) {
  const { figures, result } = await bestOf(repeats, () => readModel(fileSource(file), standardFormats()));
  const { model } = result;
  return { figures, step: fingerprint(model, (state) => Number(model.stateName(state))) };
}

/** Streams the file through csv-parse, and keeps nothing. */
export async function bareCsv({ file }: { file: string }, { repeats }: Settings) {
  const { figures, result } = await bestOf(repeats, async () => {
    const parser = parse();
    await pipeline(createReadStream(file), parser.resume());
    return parser.info.records;
  });
  return { figures, records: result };
}
