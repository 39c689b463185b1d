export { type GainTask, gainTarget } from "./aim.js";
export { certifyGain, type GainAnswer, type GainHints } from "./certify.js";
export { improveMultichain } from "./multichain.js";
export { type GainStart, optimiseGain } from "./optimise.js";
