import type { Chart, Model } from "@mdpkit/core";

/** A family of models, one for each amount of room, and the way to read their policies. */
export interface Queue<Rule> {
  readonly isDiscrete: boolean;
  /** The real room for jobs. Without it the queue has no end, and is cut off. */
  readonly capacity?: number;
  /** The natural start. */
  readonly start: string;
  /** Puts an amount of the objective in words, where it is not money. */
  describe?(amount: string): string;
  /** At least the transitions of `model(room)`, without building it. */
  size(room: number): number;
  model(room: number): Model<string, string>;
  read(view: View): Reading<Rule>;
  charts(view: View): Chart[];
}

/** A solved policy at one epoch. */
export interface View {
  /** The most jobs at which the policy can be trusted: the capacity, or a level well short of the cut-off. */
  readonly top: number;
  /** Whether the queue goes on beyond `top`. */
  readonly isCut: boolean;
  /** Where the policy randomises, its likeliest action. */
  action(state: string): string;
  chance(state: string, action: string): number;
  /** The state's value or, under the average criterion, its bias. */
  worth(state: string): number;
}

export interface Reading<Rule> {
  readonly summary: string;
  readonly rule: Rule;
  readonly needsTable?: boolean;
  /** Whether the rule may still change above `top`, so that it is worth looking further. */
  readonly isOpen?: boolean;
}
