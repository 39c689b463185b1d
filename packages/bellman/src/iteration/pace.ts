/** Without a discount, no rate of convergence is assured. This tells when an iteration has all but stopped gaining. */
export class Pace {
  private readonly window: number;
  private mark = Infinity;
  private steps = 0;
  private iterations = 0;

  /** News may need a step for every state to cross the model. */
  constructor(stateCount: number) {
    this.window = 10_000 + 2 * stateCount;
  }

  spend(steps: number): void {
    this.steps += steps;
  }

  /** Takes an iteration's measure of what is left, which must fall by a tenth in every window. */
  hasStalled(left: number): boolean {
    if (left < 0.9 * this.mark) [this.mark, this.steps, this.iterations] = [left, 0, 0];
    this.steps++;
    return ++this.iterations > 20 && this.steps > this.window;
  }
}
