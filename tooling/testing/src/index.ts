export { expectCase, expectWithin } from "./assertions.js";
export { type CaseGroup, groupOf, loadCase, loadCases } from "./cases.js";
export * from "./reference.js";
export { rowsFrom, tabulate } from "./tabulate.js";
