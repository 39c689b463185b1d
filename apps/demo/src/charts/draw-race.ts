import { dot, line, type PlotOptions } from "@observablehq/plot";
import { boundText, figureText, powerOfTen } from "../words/figures.js";
import type { Lane } from "../worker/jobs/race.js";
import { wholeTicks } from "./axes.js";
import { seriesColour } from "./palette.js";

/** A log scale has no room for 0, so smaller bounds are drawn here. */
const FLOOR = 1e-17;
/** Past this many iterations, a short run would vanish on a plain scale. */
const LONG_RUN = 50;

export function drawRace(lanes: readonly Lane[], width: number): PlotOptions {
  const traces = lanes.map(({ name, trace }) =>
    trace
      .filter(({ errorBound }) => errorBound < Infinity)
      .map(({ iteration, errorBound }) => ({ name, iteration, errorBound, drawn: Math.max(FLOOR, errorBound) })),
  );
  const points = traces.flat();
  const longest = Math.max(2, ...points.map(({ iteration }) => iteration));
  const powers = points.map(({ drawn }) => Math.log10(drawn));
  const [low, high] = [Math.floor(Math.min(-6, ...powers)), Math.ceil(Math.max(0, ...powers))];
  const stride = Math.ceil((high - low) / 7);
  const ticks = Array.from({ length: high - low + 1 }, (_, i) => low + i).filter((power) => power % stride === 0);
  const at = { x: "iteration", y: "drawn" };
  const title = ({ name, iteration, errorBound }: (typeof points)[number]): string =>
    `${name}\niteration ${iteration}: ${boundText(errorBound)}`;
  return {
    height: width < 480 ? 260 : 320,
    marginTop: 30,
    marginBottom: 44,
    marginLeft: 48,
    x: {
      ...{ label: "Iteration", labelAnchor: "center", labelArrow: "none", domain: [1, longest], inset: 10 },
      ...(longest > LONG_RUN
        ? {
            type: "log",
            label: "Iteration (log scale)",
            ticks: [1, 3, 10, 30, 100, 300, 1000, 3000, 10_000].filter((n) => n <= longest),
          }
        : { ticks: wholeTicks(1, longest) }),
      tickFormat: (tick: number) => (Number.isInteger(tick) ? figureText(tick) : ""),
    },
    y: {
      ...{ type: "log", label: "Error bound (log scale)", labelArrow: "none", grid: true, tickSize: 0 },
      domain: [10 ** low, 10 ** high],
      ticks: ticks.map((power) => 10 ** power),
      tickFormat: (tick: number) => powerOfTen(Math.round(Math.log10(tick))),
    },
    marks: [
      ...traces.flatMap((trace, i) => [
        line(trace, { ...at, stroke: seriesColour(i), strokeWidth: 2.25 }),
        dot(trace.length > 25 ? trace.slice(-1) : trace, { ...at, fill: seriesColour(i), r: 3.5 }),
      ]),
      dot(points, { ...at, r: 1, stroke: "none", title, tip: true }),
    ],
  };
}
