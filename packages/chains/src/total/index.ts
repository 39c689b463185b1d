export { Absorption } from "./absorption.js";
export { type ClassTrend, infiniteTotals, undefinedTotal } from "./infinite.js";
export { classTrends } from "./trends.js";
export { solveWidelyUntil } from "./until.js";
export { type TotalValues, totalValues } from "./values.js";
