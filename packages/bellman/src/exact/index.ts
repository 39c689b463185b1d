export { isSettled, settleExactly } from "./settle.js";
export { exactSolve } from "./solve.js";
