export * from "./discounted/index.js";
export * from "./exact/index.js";
export * from "./lexicographic/index.js";
export * from "./total/index.js";
