import type { Chart } from "@mdpkit/core";
import type { Solved } from "./cut-offs.js";
import type { OrderRule } from "./read-rules.js";
import type { Shop } from "./shop.js";

/** A demand less likely than this would be too small to see. */
const INVISIBLE = 1e-4;

export function inventoryCharts(shop: Shop, { dynamics, solution }: Solved, rules: readonly OrderRule[]): Chart[] {
  const { model, rule, bias, values } = solution;
  // The first states are those of the first season with nothing on order.
  const states = Array.from({ length: dynamics.top - dynamics.floor + 1 }, (_, state) => state);
  const byStock = (y: (state: number) => number): Chart["points"] =>
    states.map((state) => ({ x: dynamics.position(state), y: y(state) }));
  const xLabel = shop.leadTime > 0 && shop.backlog ? "Stock plus what is on order" : "Stock";
  const figure = model.objective === "min" ? "cost" : "profit";
  const when = rules.length > 1 ? " in the first period" : "";
  const { least, probabilities } = shop.sales.seasons[0];
  const charts: Chart[] = [
    {
      ...{ type: "step", title: `What to order${when}`, xLabel, yLabel: "Units to order" },
      points: byStock((state) => model.action(state, rule.choices[state]) as number),
    },
    {
      ...{ type: "line", title: `The ${figure} from each stock`, xLabel },
      yLabel: bias ? `Extra ${figure}, beyond the long-run average` : `Expected ${figure}`,
      points: byStock((state) => ((bias ?? values) as Float64Array)[state]),
    },
    {
      ...{ type: "bar", title: `Demand${when}`, xLabel: "Units", yLabel: "Probability" },
      points: Array.from(probabilities, (y, i) => ({ x: least + i, y })).filter(({ y }) => y >= INVISIBLE),
    },
  ];
  if (rules.length === 1) return charts;
  const points = rules.flatMap(({ reorderPoint, orderUpTo }, step) =>
    Object.entries({ "Reorder point": reorderPoint, "Order up to": orderUpTo }).flatMap(([group, y]) =>
      y === null ? [] : [{ x: step + 1, y, group }],
    ),
  );
  const unit = shop.horizon < Infinity ? "Period" : "Season";
  return [
    { type: "step", title: "The rule over time", xLabel: unit, yLabel: xLabel, groupLabel: "Level", points },
    ...charts,
  ];
}
