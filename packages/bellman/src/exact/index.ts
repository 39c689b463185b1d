export { evaluateOrSettle, isSettled, settleExactly } from "./settle.js";
export { solveInFractions } from "./solve.js";
