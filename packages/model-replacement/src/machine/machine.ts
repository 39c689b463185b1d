import { defineModel, type Model, type Outcome, requireAtMost } from "@mdpkit/core";

/** From the mildest to the most thorough. */
export const UPKEEP = ["keep", "repair", "replace"] as const;
export type Upkeep = (typeof UPKEEP)[number];

/** Equipment that wears through the levels 0, 1, 2… (4.7.5, 6.10.4). */
export interface Machine {
  /** What a level is called in states and in words, such as 5,000 miles. */
  readonly levelSize: number;
  /** The chances of wearing by 0, 1, 2… levels in a period. */
  readonly wear: readonly number[];
  readonly income: number;
  readonly replacementCost: number;
  readonly failureCost: number;
  readonly repair?: { readonly cost: number; readonly levels: number };
  readonly start: number;
  /** Where wear really ends. Without it, the levels are cut off. */
  readonly worst?: number;
  /** From this level on, every figure is constant, or goes on as `beyond` says. */
  readonly settled: number;
  readonly beyond: "constant" | "dearer" | "riskier" | "safer";
  runningCost(level: number): number;
  failureChance(level: number): number;
  resaleValue(level: number): number;
  scrapValue(level: number): number;
}

export const MOST_LEVELS = 50_000;

/**
 * Repair and replacement take no time: the period is run, and paid for, at the level that they leave. Equipment that
 * fails is replaced for the next period. Wear stops at `worst`.
 */
export function machineModel(machine: Machine, worst: number): Model<number, Upkeep> {
  const { levelSize, wear, income, replacementCost, repair } = machine;
  requireAtMost(worst + 1, MOST_LEVELS, "states", "Measure wear in larger steps.");
  requireAtMost(3 * (worst + 1) * wear.length, 20_000_000, "transitions", "Measure wear in larger steps.");
  const sign = income > 0 ? -1 : 1;
  const after = (level: number, action: Upkeep): { level: number; cost: number } => {
    if (action === "replace") return { level: 0, cost: replacementCost - machine.resaleValue(level) };
    if (action === "repair" && repair) return { level: Math.max(0, level - repair.levels), cost: repair.cost };
    return { level, cost: 0 };
  };
  const outcomes = (state: number, action: Upkeep): Outcome<number>[] => {
    const { level, cost } = after(state / levelSize, action);
    const failure = machine.failureChance(level);
    const net = cost + machine.runningCost(level) - income;
    return [
      ...wear.map((chance, steps) => ({
        probability: (1 - failure) * chance,
        next: Math.min(worst, level + steps) * levelSize,
        reward: sign * net,
      })),
      { probability: failure, next: 0, reward: sign * (net + machine.failureCost + replacementCost) },
    ];
  };
  return defineModel({
    states: Array.from({ length: worst + 1 }, (_, level) => level * levelSize),
    actions: (state) => UPKEEP.filter((action) => action !== "repair" || (repair && state > 0)),
    outcomes,
    terminal: (state) => 0 - sign * machine.scrapValue(state / levelSize),
    objective: sign > 0 ? "min" : "max",
  });
}
