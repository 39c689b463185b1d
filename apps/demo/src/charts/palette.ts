// Colours are the style sheet's, so that a plot follows the light and dark themes without being drawn again.

export const SERIES: readonly string[] = Array.from({ length: 10 }, (_, i) => `var(--series-${i + 1})`);

export const seriesColour = (index: number): string => SERIES[index % SERIES.length];

/** For quantities. A legend's ramp cannot read the style sheet, so the low end lets the page show through. */
export const RAMP: readonly string[] = ["rgba(30, 160, 150, 0.12)", "rgb(30, 160, 150)", "rgb(80, 70, 200)"];
