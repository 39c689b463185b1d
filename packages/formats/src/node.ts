export { moduleFormat } from "./node/module.js";
export { checkOutput, type OutputFile, type OutputOptions, writeFiles } from "./node/output.js";
export { type FileSource, fileSource, stdinSource } from "./node/sources.js";
