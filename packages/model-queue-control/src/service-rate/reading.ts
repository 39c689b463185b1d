import type { Chart } from "@mdpkit/core";
import type { Reading, View } from "../queue/queue.js";
import { upTo } from "../queue/tabulate.js";
import { type Band, bandsOf, list, RANDOMISES, range } from "../queue/words.js";

export interface ServiceRateRule {
  /**
   * With `from` to `to` jobs inside, serve at `rate`; `to` is null where the band has no end. Where a change costs
   * something, each band is for the `presentRate` that is set. Null where the policy randomises.
   */
  readonly bands: readonly { presentRate?: number; from: number; to: number | null; rate: number }[] | null;
}

export interface Speeds {
  readonly rates: readonly number[];
  /** Whether a state holds the speed that is set. */
  readonly remembers: boolean;
  name(jobs: number, set: number): string;
}

export function readSpeeds(view: View, { rates, remembers, name }: Speeds): Reading<ServiceRateRule> {
  const levels = upTo(view.top);
  const present = remembers ? rates : rates.slice(0, 1);
  const isSure = (state: string): boolean => view.chance(state, view.action(state)) === 1;
  if (!present.every((_, set) => levels.every((jobs) => isSure(name(jobs, set))))) {
    return { summary: RANDOMISES, rule: { bands: null }, needsTable: true };
  }
  const bySet = present.map((_, set) => bandsOf(levels, (jobs) => Number(view.action(name(jobs, set)))));
  // A longer queue calls for no slower a speed, so only the fastest is sure to go on.
  const goesOn = ({ to, action }: Band): boolean => view.isCut && to === view.top && action === rates.at(-1);
  const isOpen = view.isCut && bySet.some((bands) => !goesOn(bands.at(-1) as Band));
  const rule = {
    bands: bySet.flatMap((bands, set) =>
      bands.map((band) => ({
        ...(remembers && { presentRate: rates[set] }),
        ...{ from: band.from, to: goesOn(band) ? null : band.to, rate: band.action },
      })),
    ),
  };
  if (bySet.some((bands) => bands.length > rates.length + 1)) {
    const summary = "The speed does not follow the length of the queue in a few steps; the table shows it.";
    return { summary, rule, isOpen, needsTable: true };
  }
  const phrase = (band: Band, i: number): string => {
    const noun = band.from === 1 && band.to === 1 ? " job" : " jobs";
    return `${band.action} with ${range(band, goesOn(band))}${i === 0 ? noun : ""}`;
  };
  const sentences = bySet.map((bands, set) => {
    if (!remembers) return `Serve ${list(bands.map((band, i) => `at rate ${phrase(band, i)}`))}.`;
    const changes = bands.filter(({ action }) => action !== rates[set]).map(phrase);
    return `At rate ${rates[set]}, ${changes.length > 0 ? `switch to ${changes.join(", and to ")}` : "stay"}.`;
  });
  if (isOpen) sentences.push(`Queues of more than ${view.top} were not checked.`);
  return { summary: sentences.join(" "), rule, isOpen };
}

export function speedChart(view: View, { rates, remembers, name }: Speeds): Chart {
  return {
    type: "step",
    title: "How fast to serve",
    xLabel: "Jobs inside",
    yLabel: "Service rate",
    groupLabel: remembers ? "Present rate" : undefined,
    points: (remembers ? rates : [undefined]).flatMap((group, set) =>
      upTo(view.top).map((x) => ({ x, y: Number(view.action(name(x, set))), group: group?.toString() })),
    ),
  };
}
