export * from "@mdpkit/formats/node";
export type { RowOptions, SweepRequest, SweepRow, SweepValues } from "@mdpkit/sweep";
export type {
  FileSweepRequest,
  SweepOptions,
  SweepProgress,
  SweepSummary,
  SweepToFileOptions,
  SweepWorker,
  SweepWorkerOptions,
} from "@mdpkit/sweep/node";
export { loadPlugins } from "./load-plugins.js";
export { type PluginOptions, startSweepWorker, sweep, sweepToFile } from "./sweep.js";
