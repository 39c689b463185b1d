// Where a policy can rest: stay for ever, and neither earn nor pay. A finite total is collected on the way there.
import type { SparseRows } from "@mdpkit/core";
import { type Attractor, almostSureAttractor } from "./attractors.js";
import { type EndComponents, endComponents } from "./end-components.js";

/** The maximal end components of the choices whose reward is 0. */
export function restingComponents(rows: SparseRows): EndComponents {
  return endComponents(rows, (choice) => rows.rewards[choice] === 0);
}

/** The states that can be sure of coming to rest, and how. */
export function waysToRest(rows: SparseRows, { componentOf } = restingComponents(rows)): Attractor {
  const resting = componentOf.map((component) => component + 1);
  return almostSureAttractor(rows, resting);
}
