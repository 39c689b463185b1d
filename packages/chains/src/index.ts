export * from "./average/index.js";
export * from "./discounted/index.js";
export * from "./exact/index.js";
export * from "./sensitive/index.js";
export * from "./structure/index.js";
export * from "./total/index.js";
export * from "./wide/index.js";
