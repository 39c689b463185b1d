import { type ModelPlugin, modelFunction, parameterError } from "@mdpkit/core";
import { countLaw } from "../laws/counts.js";
import { meanOf } from "../laws/distributions.js";
import { eventsWithin, timeLaw } from "../laws/times.js";
import { isDiscrete, requireHoldingCost, requireStable } from "../queue/parameters.js";
import { queuePlugin, type Setting } from "../queue/plugin.js";
import type { QueueDetails } from "../queue/report.js";
import { type Dynamics, generalService, markovService, periodicService } from "./dynamics.js";
import { parameters, type ServiceRateParameters } from "./parameters.js";
import { serviceQueue } from "./queue.js";
import type { ServiceRateRule } from "./reading.js";

export function serviceRate(): ModelPlugin<typeof parameters, QueueDetails<ServiceRateRule>> {
  return queuePlugin({
    name: "service-rate",
    description: "How fast should a server work for each length of its queue, when speed costs money?",
    parameters,
    queue: (given, setting) => {
      checkSpeeds(given);
      requireHoldingCost("holdingCost", given.holdingCost, given.capacity);
      return serviceQueue(given, dynamicsOf(given, setting));
    },
  });
}

export const solveServiceRate = /* @__PURE__ */ modelFunction(serviceRate);

function checkSpeeds({ serviceRates, runningCosts }: ServiceRateParameters): void {
  if (serviceRates.some((rate, i) => i > 0 && rate <= serviceRates[i - 1])) {
    throw parameterError("serviceRates", "must rise: list each speed once, slowest first");
  }
  if (runningCosts.length !== serviceRates.length) {
    throw parameterError(
      "runningCosts",
      `has ${runningCosts.length} costs. Give one for each of the ${serviceRates.length} service rates`,
    );
  }
}

function dynamicsOf(given: ServiceRateParameters, { discountRate, isLongRun }: Setting): Dynamics {
  const { arrivalRate, serviceRates, serviceTime } = given;
  const checkLoad = (parameter: string, load: number): void => {
    if (isLongRun && given.capacity === undefined) requireStable(parameter, load, serviceRates.at(-1) as number);
  };
  if (isDiscrete(given, { serviceTime: serviceTime !== undefined })) {
    const arrivals = countLaw("arrivals", given.arrivals, arrivalRate);
    checkLoad(given.arrivals === undefined ? "arrivalRate" : "arrivals", Number(meanOf(arrivals).toPrecision(10)));
    const services = serviceRates.map((rate) => countLaw("services", given.services, rate));
    return periodicService(arrivals, services);
  }
  checkLoad("arrivalRate", arrivalRate);
  const law = timeLaw("serviceTime", serviceTime);
  if (!law) return markovService(arrivalRate, serviceRates);
  if (serviceRates[0] === 0) {
    throw parameterError(
      "serviceRates",
      "holds 0, and a service at that speed never ends. Use exponential times for it",
    );
  }

  return generalService(
    arrivalRate,
    serviceRates.map((rate) => eventsWithin(law(rate), arrivalRate, discountRate)),
  );
}
