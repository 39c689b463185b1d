export { type Backup, backwardRecursion, type EpochSweep } from "./recursion.js";
