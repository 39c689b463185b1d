// Draws any picture that a plugin or a solution gives as data.
import { barY, cell, dot, line, type Markish, type PlotOptions, ruleY, type ScaleOptions } from "@observablehq/plot";
import type { Picture } from "../worker/pictures/picture.js";
import { type Axis, distinct, isNumeric, numberAxis, type Place, placeText, slotAxis } from "./axes.js";
import { RAMP, SERIES } from "./palette.js";

/** A line with no more points than this has each one marked. */
const FEW_POINTS = 40;
/** A heat map with no more cells than this has gaps between them. */
const FEW_CELLS = 400;
const LONGEST_LEGEND = 16;

export function drawPicture(picture: Picture, width: number): PlotOptions {
  const { type, points } = picture;
  const height = heightOf(picture, width);
  const y = axisOf(picture, "y", height - 70, type === "heatmap");
  const x = axisOf(picture, "x", width - y.margin - 16, type === "heatmap" || type === "bar");
  return {
    height: height + x.margin - 44,
    marginTop: 30,
    marginRight: 16,
    marginBottom: x.margin,
    marginLeft: Math.max(y.margin, x.scale.tickRotate ? x.margin : 0),
    x: x.scale,
    y: y.scale,
    color: points[0].group === undefined ? undefined : colourOf(picture),
    marks: marksOf(picture),
  };
}

function heightOf({ type, points }: Picture, width: number): number {
  const usual = width < 480 ? 230 : 260;
  const ys = points.map(({ y }) => y);
  if (type !== "heatmap" && isNumeric(ys)) return usual;
  return Math.min(usual + 120, 90 + 34 * new Set(ys).size);
}

function axisOf(picture: Picture, side: "x" | "y", length: number, needsSlots: boolean): Axis {
  const { type, points } = picture;
  const [label, places] = [picture[`${side}Label`], points.map((point) => point[side])];
  if (isNumeric(places) && !needsSlots) return numberAxis(side, label, places as number[]);
  const { scale, margin } = slotAxis(side, label, (side === "y" && picture.levels) || places, length);
  const count = new Set(places).size;
  const padding = type === "bar" ? (count < 6 ? 0.45 : 0.18) : type === "heatmap" ? 0 : 0.5;
  const kind = needsSlots ? { type: "band" as const, round: false } : { type: "point" as const, grid: side === "y" };
  return { scale: { ...scale, ...kind, padding, reverse: side === "y" }, margin };
}

function colourOf({ type, points, groupLabel, groups }: Picture): ScaleOptions {
  const domain = distinct(groups ?? points.map(({ group }) => group as Place));
  const common = { label: groupLabel, legend: true };
  const isQuantity = type === "heatmap" && isNumeric(domain);
  if (isQuantity && (domain.length > 6 || !domain.every(Number.isInteger))) {
    return { ...common, type: "linear", range: RAMP, interpolate: "rgb" };
  }
  const tickFormat = (group: Place): string =>
    typeof group === "number" && groupLabel ? `${groupLabel}: ${placeText(group)}` : placeText(group);
  return { ...common, type: "ordinal", domain, range: SERIES, tickFormat, legend: domain.length <= LONGEST_LEGEND };
}

function marksOf({ type, points }: Picture): Markish[] {
  // The scale is named, so that a series called "red" is not taken for a colour.
  const colour = points[0].group === undefined ? SERIES[0] : { value: "group", scale: "color" as const };
  const at = { x: "x", y: "y", tip: true };
  if (type === "heatmap") {
    const edges = points.length > FEW_CELLS ? { shapeRendering: "crispEdges" } : { inset: 0.75, r: 2 };
    return [cell(points, { ...at, fill: colour, ...edges })];
  }
  if (type === "bar") return [barY(points, { ...at, fill: colour }), ruleY([0], { strokeOpacity: 0.4 })];
  const isOrdered = points.every(({ x }) => typeof x === "number");
  if (type === "dots" || !isOrdered) {
    // The first series is drawn larger, so that it still shows where another meets it.
    const r = points.length > FEW_POINTS ? 2.5 : 5;
    const first = points.filter(({ group }) => group !== undefined && group === points[0].group);
    return [dot(first, { x: "x", y: "y", fill: colour, r: r + 3 }), dot(points, { ...at, fill: colour, r })];
  }
  const ordered = points.toSorted((a, b) => Number(a.x) - Number(b.x));
  // A figure for a whole number, such as a stock, is centred on it. One for a moment holds until the next.
  const step = points.every(({ x }) => Number.isInteger(x)) ? "step" : "step-after";
  const isFew = new Set(points.map(({ x }) => x)).size <= FEW_POINTS;
  return [
    line(ordered, { ...at, stroke: colour, strokeWidth: 2.25, curve: type === "step" ? step : "linear" }),
    isFew ? dot(points, { x: "x", y: "y", fill: colour, r: 3 }) : null,
  ];
}
