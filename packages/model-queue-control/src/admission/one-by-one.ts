/** Admission in continuous time, where each job is admitted or rejected as it arrives. */
import type { Chart } from "@mdpkit/core";
import { cappedAt, meanOf } from "../laws/distributions.js";
import type { Events } from "../laws/times.js";
import type { Queue, Reading, View } from "../queue/queue.js";
import { type Choice, pairsUpTo, tabulate, upTo } from "../queue/tabulate.js";
import type { AdmissionParameters } from "./parameters.js";
import { type AdmissionRule, limitReading, NO_LIMIT } from "./reading.js";

/** What happens until the next decision, from a number of jobs inside. */
type Wait = Pick<Choice, "outcomes" | "sojourn"> & { readonly meanJobs: number };

const arrivalAt = (jobs: number): string => `${jobs} arrival`;

/** M/M/c (11.5.4). A state is the jobs inside, and whether one has just arrived or just left. */
export function markovAdmission(given: AdmissionParameters): Queue<AdmissionRule> {
  const { arrivalRate, serviceRate, servers, capacity } = given;
  const wait = (jobs: number): Wait => ({
    meanJobs: jobs,
    outcomes: [
      [2 * jobs + 1, arrivalRate],
      [2 * Math.max(jobs - 1, 0), serviceRate * Math.min(jobs, servers)],
    ],
  });
  return {
    ...{ isDiscrete: false, capacity, start: "0 departure", read, charts },
    size: (room) => 6 * (room + 1),
    model: (room) =>
      tabulate({
        time: "continuous",
        objective: "max",
        states: pairsUpTo(room, 1),
        name: ([jobs, hasArrival]) => (hasArrival ? arrivalAt(jobs) : `${jobs} departure`),
        choices: ([jobs, hasArrival]) =>
          hasArrival ? decisions(given, jobs, room, wait) : [choice(given, "continue", wait(jobs))],
      }),
  };
}

/** G/M/1 (11.2.2). A state is the jobs that an arrival finds; `departures` are those possible before the next. */
export function generalAdmission(given: AdmissionParameters, departures: Events): Queue<AdmissionRule> {
  const wait = (jobs: number): Wait => ({
    sojourn: departures.sojourn,
    meanJobs: meanOf(departures.times, (gone) => Math.max(jobs - gone, 0)),
    outcomes: cappedAt(departures.chances, jobs).map((chance, gone) => [jobs - gone, chance]),
  });
  return {
    ...{ isDiscrete: false, capacity: given.capacity, start: arrivalAt(0), read, charts },
    size: (room) => 2 * (room + 1) * Math.min(room + 1, departures.chances.length),
    model: (room) =>
      tabulate({
        time: "semi-markov",
        objective: "max",
        states: upTo(room),
        name: arrivalAt,
        choices: (jobs) => decisions(given, jobs, room, wait),
      }),
  };
}

function decisions(given: AdmissionParameters, jobs: number, room: number, wait: (jobs: number) => Wait): Choice[] {
  const reject = choice(given, "reject", wait(jobs));
  return jobs < room ? [reject, choice(given, "admit", wait(jobs + 1))] : [reject];
}

function choice({ reward, holdingCost }: AdmissionParameters, action: string, { meanJobs, ...wait }: Wait): Choice {
  const admitted = action === "admit" ? 1 : 0;
  return {
    ...wait,
    action,
    reward: admitted * reward,
    rewardRate: -holdingCost * meanJobs,
    costs: { admitted },
    costRates: { jobs: meanJobs },
  };
}

function read(view: View): Reading<AdmissionRule> {
  const chances = upTo(view.top).map((jobs) => view.chance(arrivalAt(jobs), "admit"));
  const limit = chances.findIndex((chance) => chance < 1);
  if (limit < 0) return limitReading(view, Infinity, "");
  if (chances[limit] > 0 && chances[limit + 1] > 0) return NO_LIMIT;
  const usual = `Admit a job while fewer than ${limit} ${limit === 1 ? "is" : "are"} inside`;
  const reading = limitReading(view, limit, `${usual}, and turn it away otherwise.`);
  if (chances[limit] > 0) {
    const mixed = `With ${limit} inside, admit one with probability ${Number(chances[limit].toPrecision(4))}`;
    const summary = `${limit > 0 ? `${usual}. ` : ""}${mixed}; with ${limit + 1}, turn jobs away.`;
    return { summary, rule: { limit, probabilityAtLimit: chances[limit] } };
  }
  if (chances.slice(limit).every((chance) => chance === 0)) return reading;
  const above = "A queue that starts empty gets no longer; above that, the policy does as the table shows.";
  return { ...reading, summary: `${reading.summary} ${above}`, needsTable: true };
}

function charts(view: View): Chart[] {
  const levels = upTo(view.top);
  const xLabel = "Jobs inside";
  return [
    {
      type: "step",
      title: "When to admit",
      xLabel,
      yLabel: "Chance of admitting an arrival",
      points: levels.map((x) => ({ x, y: view.chance(arrivalAt(x), "admit") })),
    },
    {
      type: "line",
      title: "What a backlog costs",
      xLabel,
      yLabel: "Loss against an empty system",
      points: levels.map((x) => ({ x, y: view.worth(arrivalAt(0)) - view.worth(arrivalAt(x)) })),
    },
  ];
}
