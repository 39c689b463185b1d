// Observable Plot, drawn here into SVG, so that the page needs no script.
import * as Plot from "@observablehq/plot";
import type { Measurement, SuiteResults } from "../results.js";
import { formatSeconds } from "./tables.js";

export interface Chart {
  readonly title: string;
  readonly options: Plot.PlotOptions;
}

const WIDTH = 900;

export function chartsOf({ measurements }: SuiteResults): Chart[] {
  const timed = measurements.filter(({ seconds, limit }) => (seconds ?? limit ?? 0) > 0);
  const onCurves = timed.filter(({ curve, status }) => curve && status === "ok");
  const others = timed.filter(({ curve }) => !curve);
  return [...(others.length > 0 ? [times(others)] : []), ...(onCurves.length > 0 ? curves(onCurves) : [])];
}

/** A peer's methods share its colour. */
const seriesOf = ({ method }: Measurement): string => method.replace(/^(quantecon|mdpsolver) .*/, "$1");

function times(measurements: readonly Measurement[]): Chart {
  const hasTasks = new Set(measurements.map(({ task }) => task)).size > 1;
  const y = ({ model, task }: Measurement): string => (hasTasks && task ? `${model}, ${task}` : model);
  const rows = [...new Set(measurements.map(y))];
  const finished = measurements.filter(({ status }) => status === "ok");
  const cutOff = measurements.filter(({ status }) => status !== "ok");
  return {
    title: cutOff.length > 0 ? "Time; a cross marks a run that was cut off there" : "Time",
    options: {
      width: WIDTH,
      height: 60 + 22 * rows.length,
      marginLeft: 20 + 7 * Math.max(...rows.map(({ length }) => length)),
      marginRight: 30,
      x: {
        ...logAxis(
          measurements.map(({ seconds, limit }) => seconds ?? limit),
          formatSeconds,
        ),
        label: null,
      },
      y: { domain: rows, label: null, grid: true },
      color: { legend: true, domain: new Set(measurements.map(seriesOf)) },
      marks: [
        Plot.dot(cutOff, { x: "limit", y, stroke: seriesOf, symbol: "times", r: 4, title: "method" }),
        Plot.dot(finished, { x: "seconds", y, fill: seriesOf, fillOpacity: 0.8, r: 5, title: "method" }),
      ],
    },
  };
}

function curves(measurements: readonly Measurement[]): Chart[] {
  const points = measurements.map(({ curve, seconds, peakBytes = 0 }) => ({
    ...curve,
    seconds,
    memory: peakBytes / 1e6,
  }));
  const compact = new Intl.NumberFormat("en-US", { notation: "compact" }).format;
  const chart = (title: string, y: "seconds" | "memory", format: (tick: number) => string): Chart => ({
    title,
    options: {
      width: WIDTH / 2 - 12,
      height: 300,
      marginLeft: 60,
      marginBottom: 40,
      x: {
        ...logAxis(
          points.map(({ size }) => size),
          compact,
        ),
        label: points[0].unit,
      },
      y: {
        ...logAxis(
          points.map((point) => point[y]),
          format,
        ),
        label: null,
      },
      color: { legend: true },
      marks: [Plot.line(points, { x: "size", y, z: "series", stroke: "series", marker: "circle", sort: "size" })],
    },
  });
  return [chart("Time by size", "seconds", formatSeconds), chart("Peak memory by size", "memory", (mb) => `${mb} MB`)];
}

/** Runs over whole powers of ten, so that every tick has a round label. */
function logAxis(numbers: readonly (number | undefined)[], tickFormat: (tick: number) => string): Plot.ScaleOptions {
  const powers = numbers.map((number) => Math.log10(number ?? 1));
  const [low, high] = [Math.floor(Math.min(...powers)), Math.floor(Math.max(...powers)) + 1];
  const ticks = Array.from({ length: high - low + 1 }, (_, step) => 10 ** (low + step));
  return { type: "log", domain: [10 ** low, 10 ** high], ticks, tickFormat, grid: true };
}

export function draw({ options }: Chart, document: Document): Element {
  return Plot.plot({ ...options, document, style: { fontSize: "12px", background: "none" } });
}
