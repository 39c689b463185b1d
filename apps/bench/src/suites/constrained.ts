import type { SparseRows } from "@mdpkit/core";
import { probe } from "../measure/probe.js";
import { inventory } from "../models/catalogue.js";
import { writeArrays } from "../models/files.js";
import { INVENTORY_DEMAND, poisson, sum } from "../models/kinds.js";
import { timeRatio } from "../ratios.js";
import { judged } from "../results.js";
import type { Suite } from "../session.js";
import { verifyConstrained } from "../verify/constrained.js";

export const constrained: Suite = {
  name: "constrained",
  description: "Inventory with 200 stock levels and a fill rate of 99.9%, against the bare glpk.js call on its program",
  limit: 60,
  async run(session) {
    const shop = { ...inventory, name: "inventory-200", size: 199, quickSize: 45 };
    for (const { rows, folder } of session.workloads([shop])) {
      const lost = lostSales(rows);
      writeArrays(folder, { lost });
      const request = { folder, mostLost: 0.001 * INVENTORY_DEMAND };
      const ours = await session.measure({ model: shop.name, method: "default" }, () =>
        probe(session, "constrainedSolve", request, ({ figures, claim }) => {
          const note = `shadow price ${claim.shadowPrice.toPrecision(3)}`;
          return judged(verifyConstrained(rows, lost, request.mostLost, claim), { ...figures, note });
        }),
      );
      const bare = await session.measure({ model: shop.name, method: "glpk.js alone", foreign: true }, () =>
        probe(session, "bareGlpk", request, ({ figures, isOptimal }) =>
          isOptimal ? { status: "ok", ...figures } : { status: "not converged" },
        ),
      );
      session.target({ measure: "Time against the bare call", ...timeRatio(ours, bare), atMost: 2 });
    }
  },
};

/** For each choice of the inventory model: the demand that it expects to turn away. */
function lostSales({ stateOffsets }: SparseRows): Float64Array {
  const demand = poisson(INVENTORY_DEMAND);
  const byLevel = Array.from(stateOffsets.subarray(1), (_, level) =>
    sum(demand.map((chance, wanted) => chance * Math.max(0, wanted - level))),
  );
  return Float64Array.from(byLevel.flatMap((_, stock) => byLevel.slice(stock)));
}
