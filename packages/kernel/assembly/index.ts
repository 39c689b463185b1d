export { copyChain, sizeChain, step, stepInPlace } from "./chain";
export { eliminateRows, substitute } from "./elimination";
export { advance, fillNoise, products, turnDirection } from "./krylov";
export { prepareRows } from "./layout";
export { applyPreconditioned, residual, solveLower, solveUpper, splitMatrix } from "./matrix";
export { measure } from "./memory";
export { choiceMean, choiceValues, expect, relax, sweep, sweepMeans } from "./sweeps";
export { combine, multiply } from "./vectors";
