// Where a polynomial first turns positive. Its coefficients run from the constant upwards.

/** The first t up to `end` at which it is between `level` and twice that, and the root before it. It starts lower. */
export function firstRise(p: Float64Array, level: number, end: number): { at: number; root: number } | undefined {
  let [highest, curvature] = [p[0], 0];
  for (let k = 1, power = end; k < p.length; k++, power *= end) {
    highest += Math.max(p[k], 0) * power;
    curvature += (k * (k - 1) * Math.abs(p[k]) * power) / (end * end);
  }
  if (highest <= level) return undefined;
  for (let t = 0, below = 0; t <= end; ) {
    const [value, slope] = valueAndSlope(p, t);
    if (value > level) return { at: t, root: rootBetween(p, below, t) };
    if (value <= 0) below = t;
    // The longest step over which a parabola above it stays under twice the level, so that no rise is missed.
    const room = 2 * level - value;
    const reach = Math.sqrt(slope * slope + 2 * curvature * room);
    const step = slope > 0 ? (2 * room) / (slope + reach) : (reach - slope) / curvature;
    t += Math.max(step, Number.EPSILON);
  }
  return undefined;
}

function valueAndSlope(p: Float64Array, t: number): [number, number] {
  let [value, slope] = [0, 0];
  for (let k = p.length - 1; k >= 0; k--) {
    slope = slope * t + value;
    value = value * t + p[k];
  }
  return [value, slope];
}

function rootBetween(p: Float64Array, from: number, to: number): number {
  let [low, high] = [from, to];
  for (let halving = 0; halving < 60; halving++) {
    const middle = (low + high) / 2;
    if (valueAndSlope(p, middle)[0] > 0) high = middle;
    else low = middle;
  }
  return low;
}
