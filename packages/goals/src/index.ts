export { goals } from "./goals.js";
