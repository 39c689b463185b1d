import type { SpanBound } from "@mdpkit/bellman";
import type { Change } from "@mdpkit/kernel";

/** An evaluation cuts the span by little while the rule is in flux, and by much once few states change. */
const CUT = { loosest: 0.1, perChangedShare: 0.3 };
/**
 * A residual is magnified by 1/(1 − λ), so loose evaluations alone can diverge. Each round therefore asks more than
 * the last, and in the end this is exact policy iteration.
 */
const TIGHTENING = 0.6;
/** Rounds without progress, once the bound is near its floor and before. */
const PATIENCE = { nearFloor: 3, atAll: 2000 };

/** Watches the rounds, and says how closely to evaluate and when to stop. */
export class Schedule {
  rounds = 0;
  firstBound = Infinity;
  errorBound = Infinity;
  /** The span of change at which an evaluation may stop. */
  wantedSpan = Infinity;
  /** The span that would meet epsilon, or come near the rounding floor. */
  finalSpan = 0;
  /** Whether the bound is met, or gets no smaller. */
  isOver = false;
  private leastBound = Infinity;
  private idle = { nearFloor: 0, atAll: 0 };

  constructor(
    private readonly discount: number,
    private readonly epsilon: number,
  ) {}

  /** Whether the last evaluation was meant to be the final one. */
  get expectsEnd(): boolean {
    return this.wantedSpan <= this.finalSpan;
  }

  record(change: Change, { errorBound, roundingFloor }: SpanBound, changedShare: number): void {
    if (errorBound < 0.99 * this.leastBound) {
      this.leastBound = errorBound;
      this.idle = { nearFloor: 0, atAll: 0 };
    } else if (this.expectsEnd) {
      this.idle.atAll++;
      if (errorBound < 1000 * roundingFloor || changedShare === 0) this.idle.nearFloor++;
    }
    const aim = this.epsilon > 1.25 * roundingFloor ? this.epsilon : 2 * roundingFloor;
    this.isOver = errorBound <= aim || this.idle.nearFloor > PATIENCE.nearFloor || this.idle.atAll > PATIENCE.atAll;
    if (this.rounds++ === 0) this.firstBound = errorBound;
    this.errorBound = errorBound;

    const spanPerError = (1 - this.discount) / this.discount;
    const tighter = TIGHTENING * this.wantedSpan;
    const wanted = (change.max - change.min) * Math.min(CUT.loosest, CUT.perChangedShare * changedShare);
    this.finalSpan = ((aim - roundingFloor) / 2) * spanPerError;
    this.wantedSpan = Math.max(Math.min(Math.max(wanted, this.finalSpan), tighter), (roundingFloor / 8) * spanPerError);
  }
}
