/** Routing to one of two queues. A state is the two lengths, and its action says where the next arrival is to go. */
import {
  type ModelPlugin,
  modelFunction,
  type ParameterDeclarations,
  type ParameterValues,
  parameterError,
} from "@mdpkit/core";
import { capacity, holdingCost, RATE, requireHoldingCost, requireStable } from "../queue/parameters.js";
import { queuePlugin, type Setting } from "../queue/plugin.js";
import type { Queue } from "../queue/queue.js";
import type { QueueDetails } from "../queue/report.js";
import { type Choice, pairsUpTo, tabulate } from "../queue/tabulate.js";
import { type Lengths, lengthsName, type RoutingRule, readRouting, routingChart } from "./reading.js";

const parameters = {
  arrivalRate: { type: "number", ...RATE, default: 3, help: "How fast jobs arrive." },
  serviceRates: { type: "numbers", ...RATE, default: [4, 2], help: "How fast the first and the second server work." },
  holdingCosts: {
    ...holdingCost,
    type: "numbers",
    default: [1],
    help: "The cost of keeping a job: one figure for both queues, or one for each.",
  },
  capacity: {
    ...capacity,
    help: "The most jobs that fit in each queue; a job is lost only when both are full. Without it the queues have no limit.",
  },
} as const satisfies ParameterDeclarations;

export function routing(): ModelPlugin<typeof parameters, QueueDetails<RoutingRule>> {
  return queuePlugin({
    name: "routing",
    description: "To which of two queues should an arriving job be sent?",
    parameters,
    isAlwaysContinuous: true,
    queue,
  });
}

export const solveRouting = /* @__PURE__ */ modelFunction(routing);

function queue(given: ParameterValues<typeof parameters>, { isLongRun }: Setting): Queue<RoutingRule> {
  const { arrivalRate, capacity } = given;
  const rates = forBoth("serviceRates", given.serviceRates);
  const costs = forBoth("holdingCosts", given.holdingCosts);
  requireHoldingCost("holdingCosts", Math.min(...costs), capacity);
  if (isLongRun && capacity === undefined) requireStable("arrivalRate", arrivalRate, rates[0] + rates[1]);

  function choices([first, second]: Lengths, room: number): Choice[] {
    const position = (a: number, b: number): number => Math.max(a, 0) * (room + 1) + Math.max(b, 0);
    const sending = (action: string, next: number): Choice => ({
      action,
      rewardRate: costs[0] * first + costs[1] * second,
      costRates: { first, second },
      outcomes: [
        [next, arrivalRate],
        [position(first - 1, second), first > 0 ? rates[0] : 0],
        [position(first, second - 1), second > 0 ? rates[1] : 0],
      ],
    });
    const open = [
      ...(first < room ? [sending("first", position(first + 1, second))] : []),
      ...(second < room ? [sending("second", position(first, second + 1))] : []),
    ];
    return open.length > 0 ? open : [sending("neither", position(first, second))];
  }

  return {
    isDiscrete: false,
    capacity,
    start: lengthsName([0, 0]),
    size: (room) => 6 * (room + 1) ** 2,
    model: (room) =>
      tabulate({
        time: "continuous",
        objective: "min",
        states: pairsUpTo(room, room),
        name: lengthsName,
        choices: (lengths) => choices(lengths, room),
      }),
    read: (view) => readRouting(view, rates[0] === rates[1] && costs[0] === costs[1]),
    charts: (view) => [routingChart(view)],
  };
}

function forBoth(parameter: string, figures: readonly number[]): [number, number] {
  if (figures.length <= 2) return [figures[0], figures[1] ?? figures[0]];
  throw parameterError(parameter, `has ${figures.length} figures. Give one for each of the two queues`);
}
