export { fitsExactArithmetic } from "./size.js";
export { exactSolve } from "./solve.js";
