/** The positions of the figures, largest first; of equals, the earliest. */
export function ranking(figures: readonly number[]): number[] {
  return [...figures.keys()].sort((a, b) => figures[b] - figures[a]);
}
