/**
 * Admission once a period, in far fewer transitions than 3.7.1 takes. The worth of the jobs inside is concave in their
 * number, so the best response to any batch is to fill up to some level. That level can be chosen before the batch is
 * seen, and the batch then need not be part of the state.
 */
import { cappedAt, meanOf, NEGLIGIBLE, sum } from "../laws/distributions.js";
import type { Queue, Reading, View } from "../queue/queue.js";
import { type Choice, tabulate, upTo } from "../queue/tabulate.js";
import { RANDOMISES } from "../queue/words.js";
import type { AdmissionParameters } from "./parameters.js";
import { type AdmissionRule, fillingReading, NO_LIMIT } from "./reading.js";

/** As in 3.7.1, nobody is at the door in the first period. */
const START = "0 inside 0 waiting";
/** Two levels that the arrivals tell apart less often than this are one rule, and a solver may return either. */
const UNSEEN = 1e-7;

const name = (inside: number): string => `${inside} inside`;
const levelAt = (view: View, inside: number): number => Number(view.action(name(inside)).replace("up to ", ""));

export function limitAdmission(
  { reward, holdingCost, capacity }: AdmissionParameters,
  arrivals: readonly number[],
  services: readonly number[],
): Queue<AdmissionRule> {
  function choices(inside: number, room: number): Choice[] {
    const coming = cappedAt(arrivals, room - inside);
    const fewest = Math.max(0, inside - (services.length - 1));
    // The batches that fit under the level so far: the law of the jobs left at the period's end, and two means.
    const left = new Array<number>(inside + coming.length - fewest).fill(0);
    let [admitted, finished] = [0, 0];
    return coming.map((chance, batch) => {
      const [level, fills] = [inside + batch, sum(coming.slice(batch))];
      const served = cappedAt(services, level);
      const next = [...left];
      for (const [gone, share] of served.entries()) {
        next[level - gone - fewest] += fills * share;
        left[level - gone - fewest] += chance * share;
      }
      const costs = { admitted: admitted + fills * batch, jobs: inside + admitted + fills * batch };
      const earned = reward * (finished + fills * meanOf(served)) - holdingCost * costs.jobs;
      admitted += chance * batch;
      finished += chance * meanOf(served);
      const outcomes = next.map((share, i) => [fewest + i, share] as const).filter(([, share]) => share >= NEGLIGIBLE);
      return { action: `up to ${level}`, reward: earned, costs, outcomes };
    });
  }

  return {
    isDiscrete: true,
    capacity,
    start: START,
    size: (room) =>
      (room + 1) * Math.min(room + 1, arrivals.length) * Math.min(room + 1, arrivals.length + services.length),
    model: (room) =>
      tabulate({
        time: "discrete",
        objective: "max",
        states: upTo(room + 1),
        name: (inside) => (inside > room ? START : name(inside)),
        choices: (inside) => (inside > room ? [{ action: "up to 0", outcomes: [[0, 1]] }] : choices(inside, room)),
      }),
    read: (view) => read(view, arrivals),
    charts: (view) => [
      {
        type: "step",
        title: "How many to admit",
        xLabel: "Jobs inside",
        yLabel: "The most to admit",
        points: upTo(view.top).map((x) => ({ x, y: levelAt(view, x) - x })),
      },
    ],
  };
}

function read(view: View, arrivals: readonly number[]): Reading<AdmissionRule> {
  const states = upTo(view.top);
  if (states.some((inside) => view.chance(name(inside), view.action(name(inside))) < 1)) {
    return { ...NO_LIMIT, summary: RANDOMISES };
  }
  const levels = states.map((inside) => levelAt(view, inside));
  const limit = states.find((inside) => levels[inside] === inside);
  if (limit === undefined) return fillingReading(view, Infinity);
  const follows = (level: number, inside: number): boolean =>
    level === Math.max(inside, limit) ||
    (inside < limit && sum(arrivals.slice(Math.min(level, limit) - inside + 1)) < UNSEEN);
  return levels.every(follows) ? fillingReading(view, limit) : NO_LIMIT;
}
