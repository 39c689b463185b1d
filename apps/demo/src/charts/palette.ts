// Colours are the style sheet's, so that a plot follows the light and dark themes without being drawn again.

export const SERIES: readonly string[] = Array.from({ length: 10 }, (_, i) => `var(--series-${i + 1})`);

export const seriesColour = (index: number): string => SERIES[index % SERIES.length];
