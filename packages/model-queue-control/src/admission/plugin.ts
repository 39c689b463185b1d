import { type ModelPlugin, modelFunction, parameterError } from "@mdpkit/core";
import { countLaw } from "../laws/counts.js";

import { eventsWithin, timeLaw } from "../laws/times.js";
import { isDiscrete, requireHoldingCost } from "../queue/parameters.js";
import { queuePlugin, type Setting } from "../queue/plugin.js";
import type { Queue } from "../queue/queue.js";
import type { QueueDetails } from "../queue/report.js";
import { limitAdmission } from "./by-limit.js";
import { batchAdmission } from "./discrete.js";
import { generalAdmission, markovAdmission } from "./one-by-one.js";
import { type AdmissionParameters, parameters } from "./parameters.js";
import type { AdmissionRule } from "./reading.js";

/** The transitions up to which a state may hold the batch at the door, as in the book. */
const MOST_BY_BATCH = 250_000;

export function admission(): ModelPlugin<typeof parameters, QueueDetails<AdmissionRule>> {
  return queuePlugin({
    name: "admission",
    description: "How long may a queue grow before new jobs are better turned away?",
    parameters,
    queue,
  });
}

export const solveAdmission = /* @__PURE__ */ modelFunction(admission);

function queue(given: AdmissionParameters, { discountRate }: Setting): Queue<AdmissionRule> {
  const { arrivalRate, serviceRate, servers, interarrival } = given;
  requireHoldingCost("holdingCost", given.holdingCost, given.capacity);
  if (isDiscrete(given, { interarrival: interarrival !== undefined, servers: servers > 1 })) {
    const arrivals = countLaw("arrivals", given.arrivals, arrivalRate);
    const services = countLaw("services", given.services, serviceRate);
    const byBatch = batchAdmission(given, arrivals, services);
    const isSmall = given.capacity !== undefined && byBatch.size(given.capacity) <= MOST_BY_BATCH;
    return isSmall ? byBatch : limitAdmission(given, arrivals, services);
  }
  const law = timeLaw("interarrival", interarrival);
  if (!law) return markovAdmission(given);
  if (servers > 1) throw parameterError("servers", "must be 1, unless the times between arrivals are exponential");
  return generalAdmission(given, eventsWithin(law(arrivalRate), serviceRate, discountRate));
}
