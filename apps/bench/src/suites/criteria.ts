import { discounted, measureDefault } from "../measure/solve.js";
import { garnet, grid, inventory, resized, tandem } from "../models/catalogue.js";
import { megabytes, timeRatio } from "../ratios.js";
import type { Suite } from "../session.js";

export const criteria: Suite = {
  name: "criteria",
  description: "The default solver under the other criteria, against its discounted solve of the same model",
  limit: 30,
  async run(session) {
    for (const workload of session.workloads([garnet, inventory, grid, resized(tandem, 100)])) {
      const { name, kind } = workload.recipe;
      const criterion = kind === "grid" ? "total" : "average";
      const horizon = session.sized(50, 5);
      const base = await measureDefault(session, workload, discounted(workload));
      const endless = await measureDefault(session, workload, { criterion });
      const finite = await measureDefault(session, workload, { criterion: "finite-horizon", horizon });
      const atMost = kind === "tandem" ? undefined : 5;
      session.target({
        measure: `${name}, ${criterion}: time against discounted`,
        ...timeRatio(endless, base),
        atMost,
      });
      session.target({ measure: `${name}, ${criterion}: memory`, ...megabytes(endless?.peakBytes), atMost: 700 });
      session.target({ measure: `${name}, horizon ${horizon}: time against discounted`, ...timeRatio(finite, base) });
    }
  },
};
