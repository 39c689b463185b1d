import { createModel, fromSparse, type Model, requireAtMost } from "@mdpkit/core";
import { type Dynamics, type InventoryState, LARGER_UNITS, MOST_TRANSITIONS, orderCost } from "./dynamics.js";
import type { Shop } from "./shop.js";

export type InventoryModel = Model<InventoryState, number>;

/** For each state: the orders on offer, smallest first. */
export type Offers = number[][];

export function everyOrder(dynamics: Dynamics): Offers {
  requireAtMost(Math.round(dynamics.fullSize), MOST_TRANSITIONS, "transitions", LARGER_UNITS);
  return Array.from({ length: dynamics.states.stateCount }, (_, state) => {
    const orders = [];
    for (let order = dynamics.leastOrder(state); order <= dynamics.top - dynamics.position(state); order++)
      orders.push(order);
    return orders;
  });
}

/** What turns a cost into the model's own figure: with a price, the model maximises profit. */
export function signOf({ price }: Shop): number {
  return price > 0 ? -1 : 1;
}

/** An action is the number of units ordered. `penalty` is a further cost on each unit of demand not met from stock. */
export function buildModel(shop: Shop, dynamics: Dynamics, offers: Offers, penalty = 0): InventoryModel {
  const stateOffsets = new Uint32Array(offers.length + 1);
  for (const [state, { length }] of offers.entries()) stateOffsets[state + 1] = stateOffsets[state] + length;
  const count = stateOffsets[offers.length];
  const [orders, choiceOffsets] = [new Uint32Array(count), new Uint32Array(count + 1)];
  const [rewards, unmet] = [new Float64Array(count), new Float64Array(count)];
  const sign = signOf(shop);
  let size = 0;
  for (let state = 0, choice = 0; state < offers.length; state++) {
    const { least, probabilities } = dynamics.demand(state);
    for (const order of offers[state]) {
      orders[choice] = order;
      unmet[choice] = dynamics.unmet(state, order);
      rewards[choice] = sign * (orderCost(shop, order) + dynamics.cost(state, order) + penalty * unmet[choice]) + 0;
      size += Math.min(probabilities.length, Math.max(0, dynamics.height(state, order) - least) + 1);
      choiceOffsets[++choice] = size;
    }
  }
  requireAtMost(size, MOST_TRANSITIONS, "transitions", LARGER_UNITS);
  const rows = fillRows(dynamics, offers, choiceOffsets);
  return createModel({
    states: dynamics.states,
    stage: {
      ...fromSparse({ stateOffsets, ...rows, rewards, costs: { unmet } }),
      action: (_, choice) => orders[choice],
    },
    objective: sign > 0 ? "min" : "max",
    terminal: shop.salvageValue > 0 ? (state) => -sign * shop.salvageValue * dynamics.position(state) + 0 : undefined,
  });
}

type Rows = Pick<Model, "choiceOffsets" | "targets" | "probabilities">;

/** `choiceOffsets` comes with room for every demand; those of probability 0, common in past sales, are left out. */
function fillRows(dynamics: Dynamics, offers: Offers, choiceOffsets: Uint32Array): Rows {
  const room = choiceOffsets[choiceOffsets.length - 1];
  const [targets, probabilities] = [new Uint32Array(room), new Float64Array(room)];
  let size = 0;
  for (let state = 0, choice = 0; state < offers.length; state++) {
    const demand = dynamics.demand(state);
    const { least, most, probabilities: chances } = demand;
    for (const order of offers[state]) {
      const base = dynamics.base(state, order);
      const height = dynamics.height(state, order);
      if (height <= most) {
        targets[size] = base;
        probabilities[size++] = demand.atLeast(height);
      }
      for (let units = Math.min(most, height - 1); units >= least; units--) {
        if (chances[units - least] === 0) continue;
        targets[size] = base + height - units;
        probabilities[size++] = chances[units - least];
      }
      choiceOffsets[++choice] = size;
    }
  }
  return { choiceOffsets, targets: targets.subarray(0, size), probabilities: probabilities.subarray(0, size) };
}
