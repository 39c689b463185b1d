import type { Suite } from "../session.js";
import { applications } from "./applications.js";
import { constrained } from "./constrained.js";
import { criteria } from "./criteria.js";
import { csv } from "./csv.js";
import { kernel } from "./kernel.js";
import { peers } from "./peers.js";
import { scale } from "./scale.js";
import { solvers } from "./solvers.js";
import { sweep } from "./sweep.js";

/** In the order that they run: the long table of `solvers`, which has no targets, comes last. */
export const suites: readonly Suite[] = [
  peers,
  kernel,
  criteria,
  scale,
  constrained,
  applications,
  csv,
  sweep,
  solvers,
];
