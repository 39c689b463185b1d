export { evaluation } from "./plugin.js";
