export { type BernoulliBanditDetails, bernoulliBandit, solveBernoulliBandit } from "./bernoulli/bernoulli-bandit.js";
export type { BanditArm } from "./markov/arms.js";
export { bandit, solveBandit } from "./markov/bandit.js";
export type { BanditDetails } from "./markov/report.js";
export { banditModels } from "./models.js";
