export { ExactChain } from "./chain.js";
export type { Reading } from "./fractions.js";
export { ExactRow, readingOf } from "./rows.js";
export { exactLimits, fitsExactArithmetic } from "./size.js";
export { ExactVector } from "./vector.js";
