import { createHash, type Hash } from "node:crypto";
import type { Plan, PlannedRow } from "./plan.js";

/** A digest of all that a sweep's results depend on, taken as its rows go by. */
export class Fingerprint {
  rowCount = 0;
  private readonly hash: Hash;

  constructor(
    private readonly plan: Plan,
    revision = "",
  ) {
    this.hash = createHash("sha256").update(JSON.stringify([revision, plan.shared]));
  }

  async *rows(): AsyncGenerator<PlannedRow> {
    const shared = this.plan.shared.parameters;
    for await (const row of this.plan.rows()) {
      // What the rows share may be a large table, and is counted once.
      const own = Object.entries(row.job?.parameters ?? {}).filter(([name, value]) => value !== shared[name]);
      this.hash.update(JSON.stringify([row.labels, row.place, row.error, own, row.job?.problem, row.job?.options]));
      this.rowCount++;
      yield row;
    }
  }

  /** Once the rows have gone by. */
  digest(): string {
    return this.hash.copy().digest("hex");
  }
}
