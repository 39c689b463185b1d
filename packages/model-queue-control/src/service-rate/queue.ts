import type { Queue } from "../queue/queue.js";
import { type Choice, pairsUpTo, tabulate, upTo } from "../queue/tabulate.js";
import type { Dynamics, Step } from "./dynamics.js";
import type { ServiceRateParameters } from "./parameters.js";
import { readSpeeds, type ServiceRateRule, speedChart } from "./reading.js";

/** A state is the jobs inside and, where a change costs something, the speed that is set. An action is a speed. */
export function serviceQueue(given: ServiceRateParameters, dynamics: Dynamics): Queue<ServiceRateRule> {
  const { serviceRates, runningCosts, holdingCost, switchingCost, reward, capacity } = given;
  const { time } = dynamics;
  const remembered = switchingCost > 0 ? serviceRates.length : 1;
  const name = (jobs: number, set: number): string =>
    remembered > 1 ? `${jobs} at rate ${serviceRates[set]}` : `${jobs}`;
  const sign = reward > 0 ? 1 : -1;

  function choice(
    { moves, meanJobs, finished = 0, finishRate = 0, sojourn }: Step,
    set: number,
    speed: number,
  ): Choice {
    const lump = reward * finished - (speed === set ? 0 : switchingCost);
    const flow = reward * finishRate - holdingCost * meanJobs - runningCosts[speed];
    const measures = { jobs: meanJobs, running: runningCosts[speed] };
    return {
      action: String(serviceRates[speed]),
      outcomes: moves.map(([jobs, weight]) => [jobs * remembered + (speed % remembered), weight]),
      ...(time === "discrete"
        ? { reward: sign * (lump + flow), costs: measures }
        : { reward: sign * lump, rewardRate: sign * flow, costRates: measures, sojourn }),
    };
  }

  const speeds = { rates: serviceRates, remembers: remembered > 1, name };
  return {
    isDiscrete: time === "discrete",
    capacity,
    start: name(0, 0),
    size: (room) => (room + 1) * remembered * serviceRates.length * Math.min(room + 1, dynamics.width),
    model: (room) => {
      const steps = upTo(room).map((jobs) => serviceRates.map((_, speed) => dynamics.step(jobs, speed, room)));
      return tabulate({
        time,
        objective: sign > 0 ? "max" : "min",
        states: pairsUpTo(room, remembered - 1),
        name: ([jobs, set]) => name(jobs, set),
        choices: ([jobs, set]) => steps[jobs].map((step, speed) => choice(step, set, speed)),
      });
    },
    read: (view) => readSpeeds(view, speeds),
    charts: (view) => [speedChart(view, speeds)],
  };
}
