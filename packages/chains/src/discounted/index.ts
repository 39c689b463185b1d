export { discountedValues } from "./values.js";
