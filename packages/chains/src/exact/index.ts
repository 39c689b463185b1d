export { ExactChain } from "./chain.js";
export type { Reading } from "./fractions.js";
export { ExactRow } from "./rows.js";
export { ExactVector } from "./vector.js";
