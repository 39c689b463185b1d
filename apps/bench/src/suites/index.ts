import type { Suite } from "../session.js";
import { peers } from "./peers.js";

export const suites: readonly Suite[] = [peers];
