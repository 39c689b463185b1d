// The five kinds of benchmark model. All maximise reward.
import { seededRandom } from "./random.js";
import type { Dynamics } from "./tabulate.js";

export const sum = (numbers: readonly number[]): number => numbers.reduce((total, number) => total + number, 0);

/** Random rows, with no structure to use. `size` is the number of states. */
function garnet(size: number, seed = 12345, actions = 10): Dynamics {
  const random = seededRandom(seed);
  const weights: number[] = new Array(10).fill(0);
  return {
    stateCount: size,
    describe(_, table) {
      for (let action = 0; action < actions; action++) {
        for (let i = 0; i < weights.length; i++) weights[i] = random();
        const total = sum(weights);
        const reward = random();
        for (const weight of weights) table.addOutcome(Math.floor(random() * size), weight / total);
        table.endChoice(reward);
      }
    },
  };
}

/** A square of cells with random costs, and a goal in its last corner. One step in five slips sideways. */
function grid(side: number, seed = 777): Dynamics {
  const random = seededRandom(seed);
  const goal = side * side - 1;
  return {
    stateCount: side * side,
    describe(cell, table) {
      if (cell === goal) {
        table.addOutcome(goal, 1);
        table.endChoice(0);
        return;
      }
      const column = cell % side;
      const east = column < side - 1 ? cell + 1 : cell;
      const south = cell + side <= goal ? cell + side : cell;
      const west = column > 0 ? cell - 1 : cell;
      const north = cell >= side ? cell - side : cell;
      const [neighbours, cost] = [[east, south, west, north], 1 + random()];
      for (let heading = 0; heading < 4; heading++) {
        for (const turn of [0, 1, 3]) table.addOutcome(neighbours[(heading + turn) % 4], turn === 0 ? 0.8 : 0.1);
        table.endChoice(-cost);
      }
    },
  };
}

/** The Poisson law, without the tail whose terms are below 1e-12. */
export function poisson(mean: number): number[] {
  const terms = [Math.exp(-mean)];
  for (let n = 1; n <= mean || terms[n - 1] > 1e-12; n++) terms.push((terms[n - 1] * mean) / n);
  const total = sum(terms);
  return terms.map((term) => term / total);
}

export const INVENTORY_DEMAND = 20;

/** A shop that loses the sales it cannot meet. An action is the level to order up to, so many choices share a row. */
function inventory(capacity: number): Dynamics {
  const demand = poisson(INVENTORY_DEMAND);
  const levels = Array.from({ length: capacity + 1 }, (_, level) => ({
    sales: sum(demand.map((chance, wanted) => chance * Math.min(wanted, level))),
    selloutChance: sum(demand.slice(level)),
  }));
  return {
    stateCount: capacity + 1,
    describe(stock, table) {
      for (let level = stock; level <= capacity; level++) {
        const { sales, selloutChance } = levels[level];
        table.addOutcome(0, selloutChance);
        for (let sold = Math.min(level, demand.length) - 1; sold >= 0; sold--)
          table.addOutcome(level - sold, demand[sold]);
        const orderCost = level === stock ? 0 : 100 + 2 * (level - stock);
        table.endChoice(8 * sales - orderCost - 0.1 * level);
      }
    },
  };
}

/** Two queues in a row, of `side` lengths each, with a free slow server or a dear fast one at either. */
function tandem(side: number): Dynamics {
  const servers = [
    { rate: 0.15, price: 0 },
    { rate: 0.35, price: 5 },
  ];
  return {
    stateCount: side * side,
    describe(state, table) {
      const [front, back] = [Math.floor(state / side), state % side];
      for (const first of servers) {
        for (const second of servers) {
          table.addOutcome(front < side - 1 ? state + side : state, 0.3);
          table.addOutcome(front > 0 && back < side - 1 ? state - side + 1 : state, first.rate);
          table.addOutcome(back > 0 ? state - 1 : state, second.rate);
          table.addOutcome(state, 0.7 - first.rate - second.rate);
          table.endChoice(-(0.1 * front + 0.2 * back + first.price + second.price));
        }
      }
    },
  };
}

/** Five machines that each wear through `levels` and yield less as they do. The repairer renews one a period. */
function machines(levels: number, seed = 4242): Dynamics {
  const random = seededRandom(seed);
  const fleet = Array.from({ length: 5 }, (_, place) => ({
    stride: levels ** place,
    wearChance: 0.05 + 0.2 * random(),
    output: 5 + 5 * random(),
    repairCost: 10 + 20 * random(),
  }));
  return {
    stateCount: levels ** fleet.length,
    describe(state, table) {
      const wearOf = ({ stride }: { stride: number }): number => Math.floor(state / stride) % levels;
      for (const repaired of [undefined, ...fleet]) {
        const running = fleet.filter((machine) => machine !== repaired && wearOf(machine) < levels - 1);
        const branch = (count: number, next: number, chance: number): void => {
          if (count === 0) table.addOutcome(next, chance);
          else {
            const { stride, wearChance } = running[count - 1];
            branch(count - 1, next, chance * (1 - wearChance));
            branch(count - 1, next + stride, chance * wearChance);
          }
        };
        branch(running.length, repaired ? state - wearOf(repaired) * repaired.stride : state, 1);
        const output = sum(running.map((machine) => machine.output * (1 - (wearOf(machine) / (levels - 1)) ** 2)));
        table.endChoice(output - (repaired?.repairCost ?? 0));
      }
    },
  };
}

export const kinds = { garnet, grid, inventory, tandem, machines };
export type Kind = keyof typeof kinds;
