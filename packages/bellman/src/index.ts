export * from "./discounted/index.js";
export * from "./elimination/index.js";
export * from "./exact/index.js";
export * from "./finite-horizon/index.js";
export * from "./iteration/index.js";
export * from "./lexicographic/index.js";
export * from "./monotone/index.js";
export * from "./total/index.js";
