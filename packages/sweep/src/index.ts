export { sweepInThisThread } from "./in-this-thread.js";
export type * from "./types.js";
