export * from "./exact/index.js";
export * from "./lexicographic/index.js";
