export { certifyTotal, evaluateTotal } from "./certify.js";
export { whyNotNegative, whyNotPositiveBounded } from "./classes.js";
export { optimiseTotal } from "./optimise.js";
