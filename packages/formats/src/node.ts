export { systemFailure } from "./node/failures.js";
export { moduleFormat } from "./node/module.js";
export { checkOutput, type OutputFile, type OutputOptions, writeFiles } from "./node/output.js";
export { parameterFile } from "./node/parameter-file.js";
export { type FileSource, fileSource, stdinSource } from "./node/sources.js";
