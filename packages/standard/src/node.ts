export * from "@mdpkit/formats/node";
export { loadPlugins } from "./load-plugins.js";
