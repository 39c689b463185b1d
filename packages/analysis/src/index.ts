export * from "./comparison/index.js";
export * from "./sensitivity/index.js";
export * from "./simulation/index.js";
export * from "./trade-offs/index.js";
