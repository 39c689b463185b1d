// Shared with the plugin kit, which keeps it out of its public API.
export * from "../../../packages/plugin-kit/src/reference/index.js";
