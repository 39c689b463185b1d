import type { ParameterDeclarations, ParameterValues } from "@mdpkit/core";
import { AMOUNT, arrivals, capacity, holdingCost, RATE, TIME_LAWS, time } from "../queue/parameters.js";

export const parameters = {
  arrivalRate: { type: "number", ...RATE, default: 3, help: "How fast jobs arrive." },
  serviceRates: {
    type: "numbers",
    ...RATE,
    min: 0,
    default: [2, 4, 6],
    help: "The speeds to choose from, slowest first. 0 turns the server off.",
  },
  runningCosts: {
    type: "numbers",
    ...AMOUNT,
    default: [1, 5, 15],
    unit: "money per unit of time",
    help: "What each speed costs while it is set, busy or idle.",
  },
  holdingCost,
  switchingCost: {
    type: "number",
    ...AMOUNT,
    default: 0,
    unit: "money per change",
    help: "What a change of speed costs.",
  },
  reward: {
    type: "number",
    ...AMOUNT,
    default: 0,
    unit: "money per job",
    help: "What a finished job pays. With 0, the model minimises cost.",
  },
  capacity,
  serviceTime: {
    type: "text",
    help: `The law of a service's length: ${TIME_LAWS}. Unless it is exponential, the speed changes only between jobs.`,
  },
  time,
  arrivals,
  services: {
    type: "choice",
    choices: ["poisson", "bernoulli", "fixed"],
    help: "Discrete time: the law of the jobs that can be finished in a period, with the speed as its mean. By default poisson.",
  },
} as const satisfies ParameterDeclarations;

export type ServiceRateParameters = ParameterValues<typeof parameters>;
