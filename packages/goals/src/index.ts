export { withAnyLabel } from "./any-label.js";
export { goals } from "./goals.js";
