export { type WideResiduals, wideResiduals } from "./residuals.js";
export { largestSize, ROUND_UP } from "./sizes.js";
export { WideVector } from "./wide-vector.js";
