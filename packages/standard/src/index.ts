export * from "@mdpkit/analysis";
export * from "@mdpkit/chains";
export * from "@mdpkit/continuous-time";
export * from "@mdpkit/core";
export * from "@mdpkit/formats";
export * from "@mdpkit/model-bandits";
export * from "@mdpkit/model-optimal-stopping";
export { standardPlugins } from "./plugins.js";
export * from "./registry.js";
