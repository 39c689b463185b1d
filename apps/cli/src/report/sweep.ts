import type { SweepProgress, SweepSummary } from "@mdpkit/standard/node";
import { countText } from "./figures.js";

const rowsText = (count: number): string => `${countText(count)} ${count === 1 ? "row" : "rows"}`;

export function describeSweepProgress({ done, total, failed }: SweepProgress): string {
  const share = Math.floor((100 * done) / total);
  return `Sweeping: ${countText(done)} of ${rowsText(total)}, ${share}%${failed > 0 ? `, ${countText(failed)} failed` : ""}`;
}

export function describeSweep({ total, failed }: SweepSummary): string {
  return `Solved ${countText(total - failed)} of ${rowsText(total)}.`;
}

/** What needs the user's attention in the results. */
export function sweepRemarks({ failed, errors, notConverged, warned }: SweepSummary): string[] {
  return [
    ...errors,
    failed > 0 && `${rowsText(failed)} failed: see the column "error".`,
    notConverged > 0 && `${rowsText(notConverged)} did not converge: see the column "errorBound".`,
    warned > 0 && `${rowsText(warned)} gave warnings: see the column "warnings".`,
  ].filter((remark) => remark !== false);
}
