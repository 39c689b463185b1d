import type { ScaleOptions } from "@observablehq/plot";
import { figureText } from "../words/figures.js";
import { shortened } from "../words/labels.js";

export type Place = number | string;

/** In pixels, of the text of a tick. */
const CHARACTER = 7;
const LONGEST_TICK = 20;

export interface Axis {
  readonly scale: ScaleOptions;
  /** What its ticks need beside the plot. */
  readonly margin: number;
}

export const isNumeric = (places: readonly unknown[]): boolean => places.every((place) => typeof place === "number");

export const placeText = (place: Place): string => (typeof place === "number" ? figureText(place) : place);

/** Each place once: numbers in order, and names as they come. */
export function distinct(places: readonly Place[]): Place[] {
  const once = [...new Set(places)];
  return isNumeric(once) ? once.sort((a, b) => Number(a) - Number(b)) : once;
}

/** An axis along which numbers run. Whole numbers get no ticks between them. */
export function numberAxis(side: "x" | "y", label: string, numbers: readonly number[]): Axis {
  const isWhole = numbers.every(Number.isInteger);
  const [least, most] = [Math.min(...numbers), Math.max(...numbers)];
  const longest = Math.max(figureText(least, 4).length, figureText(most, 4).length);
  const scale: ScaleOptions = {
    ...labelled(side, label),
    type: "linear",
    grid: side === "y",
    nice: side === "y",
    inset: side === "x" ? 6 : 0,
    tickSpacing: side === "x" ? Math.max(80, CHARACTER * longest + 30) : 42,
    ticks: isWhole ? wholeTicks(least, most) : undefined,
    tickFormat: (tick: number) => figureText(tick),
  };
  return { scale, margin: side === "x" ? 44 : 22 + CHARACTER * longest };
}

/** An axis with a slot for each place, and only as many ticks as `length` pixels have room for. */
export function slotAxis(side: "x" | "y", label: string, places: readonly Place[], length: number): Axis {
  const domain = distinct(places);
  const tickFormat = (place: Place): string => shortened(placeText(place), LONGEST_TICK);
  const widest = CHARACTER * Math.max(...domain.map((place) => tickFormat(place).length)) + 10;
  const isSlanted = side === "x" && !isNumeric(domain) && widest * domain.length > length;
  const room = side === "y" || isSlanted ? 22 : widest + 8;
  const stride = roundStride((room * domain.length) / length);
  const isCount = domain.every((place, i) => place === Number(domain[0]) + i);
  const ticks = domain.filter((place, i) => (isCount ? Number(place) : i) % stride === 0);
  const scale = { ...labelled(side, label), domain, ticks, tickFormat, tickRotate: isSlanted ? -35 : 0 };
  return { scale, margin: side === "y" ? widest + 8 : 44 + (isSlanted ? 0.55 * widest : 0) };
}

/** Every whole number of a range so short that ticks would otherwise fall between them. */
export function wholeTicks(least: number, most: number): number[] | undefined {
  return most - least > 10 ? undefined : Array.from({ length: most - least + 1 }, (_, i) => least + i);
}

function labelled(side: "x" | "y", label: string): ScaleOptions {
  return { label, labelArrow: "none", labelAnchor: side === "x" ? "center" : "top", tickSize: side === "x" ? 4 : 0 };
}

function roundStride(least: number): number {
  return [1, 2, 5, 10, 20, 50, 100].find((stride) => stride >= least) ?? Math.ceil(least);
}
