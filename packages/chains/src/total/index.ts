export { type ClassTrend, infiniteTotals, undefinedTotal } from "./infinite.js";
