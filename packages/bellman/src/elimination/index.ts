export { type Elimination, type Sweeper, sweeper } from "./sweeper.js";
