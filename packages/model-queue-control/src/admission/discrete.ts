/** Admission once a period (3.7.1). A state is the jobs inside and those at the door; the ones not admitted are lost. */
import type { Chart } from "@mdpkit/core";
import { cappedAt, meanOf, NEGLIGIBLE } from "../laws/distributions.js";
import type { Queue, Reading, View } from "../queue/queue.js";
import { type Choice, pairsUpTo, tabulate, upTo } from "../queue/tabulate.js";
import { RANDOMISES } from "../queue/words.js";
import type { AdmissionParameters } from "./parameters.js";
import { type AdmissionRule, fillingReading, NO_LIMIT } from "./reading.js";

type State = [inside: number, waiting: number];

const name = ([inside, waiting]: State): string => `${inside} inside ${waiting} waiting`;

export function batchAdmission(
  { reward, holdingCost, capacity }: AdmissionParameters,
  arrivals: readonly number[],
  services: readonly number[],
): Queue<AdmissionRule> {
  // More at the door than could ever fit are as good as that many.
  const mostWaiting = (room: number): number => Math.min(room, arrivals.length - 1);
  const statesIn = ({ top }: View): State[] => pairsUpTo(top, mostWaiting(top));

  function period(jobs: number, room: number): Omit<Choice, "action"> {
    const finished = cappedAt(services, jobs);
    const coming = cappedAt(arrivals, room);
    return {
      reward: reward * meanOf(finished) - holdingCost * jobs,
      outcomes: finished
        .flatMap((chance, gone) =>
          coming.map((share, waiting) => [(jobs - gone) * coming.length + waiting, chance * share] as const),
        )
        .filter(([, chance]) => chance >= NEGLIGIBLE),
    };
  }

  return {
    isDiscrete: true,
    capacity,
    start: name([0, 0]),
    size: (room) => {
      const door = mostWaiting(room) + 1;
      const choices = ((room + 1) * door * (door + 1)) / 2 - (door * (door ** 2 - 1)) / 6;
      return choices * door * Math.min(room + 1, services.length);
    },
    model: (room) => {
      const periods = upTo(room).map((jobs) => period(jobs, room));
      return tabulate({
        time: "discrete",
        objective: "max",
        states: pairsUpTo(room, mostWaiting(room)),
        name,
        choices: ([inside, waiting]) =>
          upTo(Math.min(waiting, room - inside)).map((admitted) => ({
            ...periods[inside + admitted],
            action: String(admitted),
            costs: { admitted, jobs: inside + admitted },
          })),
      });
    },
    read: (view) => read(view, statesIn(view)),
    charts: (view) => [chart(view, statesIn(view))],
  };
}

function read(view: View, states: readonly State[]): Reading<AdmissionRule> {
  const admitted = states.map((state) => Number(view.action(name(state))));
  if (states.some((state, i) => view.chance(name(state), String(admitted[i])) < 1)) {
    return { ...NO_LIMIT, summary: RANDOMISES };
  }
  const limit = states.reduce(
    (most, [inside], i) => (admitted[i] > 0 ? Math.max(most, inside + admitted[i]) : most),
    0,
  );
  const fillsUp = states.every(
    ([inside, waiting], i) => admitted[i] === Math.max(0, Math.min(waiting, limit - inside)),
  );
  if (!fillsUp) return NO_LIMIT;
  return fillingReading(view, limit);
}

function chart(view: View, states: readonly State[]): Chart {
  return {
    type: "heatmap",
    title: "How many to admit",
    xLabel: "Jobs inside",
    yLabel: "Jobs at the door",
    groupLabel: "Admitted",
    points: states.map((state) => ({ x: state[0], y: state[1], group: Number(view.action(name(state))) })),
  };
}
