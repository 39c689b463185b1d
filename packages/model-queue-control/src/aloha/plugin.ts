/**
 * Slotted ALOHA (1.5). A state is the number of terminals whose packet has collided, and an action their chance of
 * sending again in a slot. A slot carries a packet when exactly one terminal sends.
 */
import {
  type Chart,
  type ModelPlugin,
  modelFunction,
  type ParameterDeclarations,
  type ParameterValues,
} from "@mdpkit/core";
import { binomial } from "../laws/distributions.js";
import { queuePlugin } from "../queue/plugin.js";
import type { Queue, Reading, View } from "../queue/queue.js";
import type { QueueDetails } from "../queue/report.js";
import { type Choice, tabulate, upTo } from "../queue/tabulate.js";
import { bandsOf, list, RANDOMISES, range } from "../queue/words.js";

export interface AlohaRule {
  /** With `from` to `to` terminals backlogged, each sends again with `probability`. Null where the policy randomises. */
  readonly bands: readonly { from: number; to: number; probability: number }[] | null;
}

const parameters = {
  terminals: { type: "integer", min: 1, default: 5, unit: "terminals", help: "How many share the channel." },
  packetProbability: {
    type: "number",
    above: 0,
    below: 1,
    default: 0.15,
    unit: "per terminal per slot",
    help: "The chance that a terminal with no packet waiting gets one, and sends it.",
  },
  retryProbabilities: {
    type: "numbers",
    above: 0,
    max: 1,
    unit: "per terminal per slot",
    help: "The chances of sending again to choose from. By default 0.1, 0.2, …, 0.9, and smaller ones for more than 6 terminals.",
  },
} as const satisfies ParameterDeclarations;

/** The steps that a sentence lists. */
const SPOKEN = 6;

export function aloha(): ModelPlugin<typeof parameters, QueueDetails<AlohaRule>> {
  return queuePlugin({
    name: "aloha",
    description: "How eagerly should terminals on a shared channel resend packets that have collided?",
    parameters,
    queue,
  });
}

export const solveAloha = /* @__PURE__ */ modelFunction(aloha);

/** The best chance is near one over the backlog, so the ladder reaches below one over the terminals. */
function usualChances(terminals: number): number[] {
  const chances = upTo(8).map((i) => (i + 1) / 10);
  for (let chance = 0.08; chance * terminals > 0.5; chance *= 0.8) chances.push(Number(chance.toPrecision(2)));
  return chances;
}

function queue(given: ParameterValues<typeof parameters>): Queue<AlohaRule> {
  const { terminals, packetProbability } = given;
  const chances = [...new Set(given.retryProbabilities ?? usualChances(terminals))].sort((a, b) => a - b);

  function choices(backlog: number): Choice[] {
    const [none, one = 0, ...several] = binomial(terminals - backlog, packetProbability);
    return chances.map((chance) => {
      const silent = (1 - chance) ** backlog;
      const lone = backlog === 0 ? 0 : backlog * chance * (1 - chance) ** (backlog - 1);
      return {
        action: String(chance),
        reward: none * lone + one * silent,
        costs: { backlog },
        outcomes: [
          [Math.max(backlog - 1, 0), none * lone],
          [backlog, none * (1 - lone) + one * silent],
          [backlog + 1, one * (1 - silent)],
          ...several.map((share, i) => [backlog + 2 + i, share] as const),
        ],
      };
    });
  }

  const mean = terminals * packetProbability;
  return {
    ...{ isDiscrete: true, capacity: terminals, start: "0", read, charts },
    describe: (amount) => `carries ${amount} packets`,
    // The binomial's tail is negligible past ten standard deviations.
    size: () => (terminals + 1) * chances.length * Math.min(terminals + 3, mean + 10 * Math.sqrt(mean) + 20),
    model: () => tabulate({ time: "discrete", objective: "max", states: upTo(terminals), name: String, choices }),
  };
}

function read(view: View): Reading<AlohaRule> {
  const backlogs = upTo(view.top).slice(1);
  if (backlogs.some((backlog) => view.chance(`${backlog}`, view.action(`${backlog}`)) < 1)) {
    return { summary: RANDOMISES, rule: { bands: null }, needsTable: true };
  }
  const bands = bandsOf(backlogs, (backlog) => Number(view.action(`${backlog}`)));
  const rule = { bands: bands.map(({ from, to, action }) => ({ from, to, probability: action })) };
  const steps = bands.map((band, i) => `${band.action} with ${range(band)}${i === 0 ? " backlogged" : ""}`);
  if (bands.length <= SPOKEN) return { summary: `Resend with probability ${list(steps)}.`, rule };
  const falls = bands.every(({ action }, i) => i === 0 || action < bands[i - 1].action);
  const summary = falls
    ? `Resend less eagerly as the backlog grows: from probability ${steps[0]} to ${steps.at(-1)}, as the table shows.`
    : "The chance of resending does not fall steadily as the backlog grows; the table shows it.";
  return { summary, rule, needsTable: true };
}

function charts(view: View): Chart[] {
  const points = upTo(view.top).map((x) => ({ x, y: Number(view.action(`${x}`)) }));
  const labels = { xLabel: "Terminals backlogged", yLabel: "Chance of resending" };
  return [{ type: "step", title: "How eagerly to resend", ...labels, points: points.slice(1) }];
}
