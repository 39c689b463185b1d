export { adaptive } from "./plugin.js";
