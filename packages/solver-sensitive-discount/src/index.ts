export { sensitiveDiscount } from "./plugin.js";
