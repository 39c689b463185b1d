import type { Outcome, Target } from "./results.js";

export type Ratio = Pick<Target, "figure" | "isFloor" | "unit">;
type Timed = Pick<Outcome, "seconds" | "limit">;

export function ratio(top?: number, bottom?: number): Ratio {
  return { figure: top === undefined || bottom === undefined ? undefined : top / bottom, unit: "×" };
}

/** How many times as long one run took as another. A run that was cut off took longer than its limit. */
export function timeRatio(top?: Timed, bottom?: Timed): Ratio {
  const isFloor = top?.seconds === undefined && top?.limit !== undefined;
  return { ...ratio(top?.seconds ?? top?.limit, bottom?.seconds), isFloor };
}

/** Unknown unless every ratio is known. */
export function geometricMean(ratios: readonly Ratio[]): Ratio {
  const logarithm = ratios.reduce((total, { figure }) => total + Math.log(figure ?? Number.NaN), 0) / ratios.length;
  if (Number.isNaN(logarithm)) return { unit: "×" };
  return { figure: Math.exp(logarithm), unit: "×", isFloor: ratios.some(({ isFloor }) => isFloor) };
}

export function megabytes(bytes?: number): Ratio {
  return { figure: bytes === undefined ? undefined : bytes / 1e6, unit: " MB" };
}
