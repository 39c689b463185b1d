export { type SweepEngine, type SweepOptions, type SweepWorkerOptions, startSweepWorker } from "./engine.js";
export type { SweepProgress, SweepSummary } from "./output/tally.js";
export type { FileSweepRequest } from "./plan/from-files.js";
export type { SweepWorker } from "./redis/types.js";
export { sweep } from "./sweep.js";
export { type SweepToFileOptions, sweepToFile } from "./sweep-to-file.js";
export { serveSweepThread } from "./threads/serve.js";
