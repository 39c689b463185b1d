import { dot, type PlotOptions, text } from "@observablehq/plot";
import type { TradeOff } from "../worker/jobs/trade-off.js";
import { drawPicture } from "./draw-picture.js";
import { SERIES } from "./palette.js";

export function drawFrontier({ curve, answer }: TradeOff, width: number): PlotOptions {
  const options = drawPicture(curve, width);
  if (!answer) return options;
  const xs = curve.points.map(({ x }) => Number(x));
  const isLeft = 2 * answer.x < Math.min(...xs) + Math.max(...xs);
  const at = { x: "x", y: "y" };
  const ring = dot([answer], { ...at, r: 7, stroke: SERIES[1], strokeWidth: 2.5 });
  const label = text([answer], {
    ...at,
    text: () => "Your answer",
    textAnchor: isLeft ? "start" : "end",
    dx: isLeft ? 8 : -8,
    dy: -16,
    fontWeight: 600,
  });
  return { ...options, marks: [options.marks, ring, label] };
}
