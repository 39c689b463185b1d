import type { ParameterDeclarations, ParameterValues } from "@mdpkit/core";
import { AMOUNT, arrivals, capacity, holdingCost, RATE, TIME_LAWS, time } from "../queue/parameters.js";

export const parameters = {
  arrivalRate: { type: "number", ...RATE, default: 3, help: "How fast jobs arrive." },
  serviceRate: { type: "number", ...RATE, default: 4, help: "How fast one busy server finishes jobs." },
  servers: {
    type: "integer",
    min: 1,
    max: 10_000,
    default: 1,
    unit: "servers",
    help: "How many serve side by side. More than one needs exponential times between arrivals.",
  },
  reward: {
    type: "number",
    ...AMOUNT,
    default: 2,
    unit: "money per job",
    help: "What a job pays: when it is admitted, or in discrete time when it is finished.",
  },
  holdingCost,
  capacity,
  interarrival: { type: "text", help: `The law of the time between arrivals: ${TIME_LAWS}.` },
  time,
  arrivals,
  services: {
    type: "text",
    help: "Discrete time: the jobs that can be finished in a period. poisson (the default), bernoulli or fixed, with the service rate as the mean; or, in place of that rate, the probabilities of 0, 1, 2, … jobs.",
  },
} as const satisfies ParameterDeclarations;

export type AdmissionParameters = ParameterValues<typeof parameters>;
