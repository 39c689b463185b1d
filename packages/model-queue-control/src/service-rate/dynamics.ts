import type { Sojourn, Time } from "@mdpkit/core";
import { cappedAt, meanOf } from "../laws/distributions.js";
import type { Events } from "../laws/times.js";

/** What happens between two decisions, at one speed. */
export interface Step {
  /** Each next number of jobs, with its probability or its rate. */
  readonly moves: readonly (readonly [jobs: number, weight: number])[];
  readonly meanJobs: number;
  /** Jobs finished: as a lump, discounted to the decision, and for each unit of time. */
  readonly finished?: number;
  readonly finishRate?: number;
  readonly sojourn?: Sojourn;
}

export interface Dynamics {
  readonly time: Time;
  /** The most moves in a step, given room enough. */
  readonly width: number;
  /** Jobs that find no room are lost. */
  step(jobs: number, speed: number, room: number): Step;
}

/** M/M/1: the speed may change at every arrival and departure. */
export function markovService(arrivalRate: number, serviceRates: readonly number[]): Dynamics {
  return {
    time: "continuous",
    width: 2,
    step: (jobs, speed, room) => {
      const finishRate = jobs > 0 ? serviceRates[speed] : 0;
      const moves = [
        [Math.min(jobs + 1, room), arrivalRate],
        [Math.max(jobs - 1, 0), finishRate],
      ] as const;
      return { moves, finishRate, meanJobs: jobs };
    },
  };
}

/** M/G/1 (11.2.3): it may change when a service ends, or a job finds the system empty. `arrivals` are by speed. */
export function generalService(arrivalRate: number, arrivals: readonly Events[]): Dynamics {
  return {
    time: "semi-markov",
    width: Math.max(...arrivals.map(({ chances }) => chances.length)),
    step: (jobs, speed, room) => {
      if (jobs === 0) return { moves: [[1, 1]], meanJobs: 0, sojourn: { type: "exponential", rate: arrivalRate } };
      const { chances, times, kept, sojourn } = arrivals[speed];
      return {
        sojourn,
        finished: kept,
        meanJobs: meanOf(times, (come) => Math.min(jobs + come, room)),
        moves: cappedAt(chances, room - jobs).map((chance, come) => [jobs + come - 1, chance]),
      };
    },
  };
}

/** Once a period (3.7.2). A period's arrivals wait for the next. `services` are by speed. */
export function periodicService(arrivals: readonly number[], services: readonly (readonly number[])[]): Dynamics {
  return {
    time: "discrete",
    width: arrivals.length + Math.max(...services.map(({ length }) => length)),
    step: (jobs, speed, room) => {
      const finished = cappedAt(services[speed], jobs);
      const coming = cappedAt(arrivals, room);
      const fewest = jobs - (finished.length - 1);
      const chances = new Array<number>(Math.min(room, jobs + coming.length - 1) - fewest + 1).fill(0);
      for (let gone = 0; gone < finished.length; gone++) {
        for (let come = 0; come < coming.length; come++) {
          chances[Math.min(jobs - gone + come, room) - fewest] += finished[gone] * coming[come];
        }
      }
      return { meanJobs: jobs, finished: meanOf(finished), moves: chances.map((chance, i) => [fewest + i, chance]) };
    },
  };
}
