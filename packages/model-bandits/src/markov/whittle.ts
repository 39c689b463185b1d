// Whittle indices of a restless arm, in cubic time. A state's index is the subsidy for resting at which working and
// resting are equally good. The arm is indexable if no state that rests at one subsidy works at a higher one.
import type { Arm } from "./arms.js";
import { type Stretch, subsidyPath } from "./subsidy-path.js";

/** Proof that an arm is not indexable: resting is strictly best at one subsidy, and working at a higher one. */
export interface Reversal {
  readonly state: string;
  readonly restsAt: number;
  readonly worksAt: number;
}

export type WhittleIndices =
  | { readonly indices: number[]; readonly errorBound: number; readonly reversal?: undefined }
  | { readonly indices?: undefined; readonly errorBound: 0; readonly reversal: Reversal };

/** An indexable arm needs one switch for each state, and a few more to settle ties. */
const SWITCHES_A_STATE = 10;

export async function whittleIndices(arm: Arm, discount: number, signal?: AbortSignal): Promise<WhittleIndices> {
  const { states } = arm;
  const indices = states.map(() => 0);
  // Working is proved best below `lows`, and resting above `highs`.
  const [lows, highs] = [states.map(() => Infinity), states.map(() => -Infinity)];
  const restsAt = new Map<number, number>();
  let stretches = 0;
  for await (const stretch of subsidyPath(arm, discount, signal)) {
    const { from, to, error, switches } = stretch;
    const isFirst = stretches++ === 0;
    if (stretches > SWITCHES_A_STATE * states.length) return { indices, errorBound: Infinity };
    if (switches !== undefined) indices[switches] = to.subsidy;
    for (const [state, name] of states.entries()) {
      const [before, after] = [from.advantages[state], to.advantages[state]];
      if (after > error && restsAt.has(state)) {
        return { errorBound: 0, reversal: { state: name, restsAt: restsAt.get(state) as number, worksAt: to.subsidy } };
      }
      if (after < -error) restsAt.set(state, to.subsidy);
      if (before <= error) lows[state] = Math.min(lows[state], isFirst ? -Infinity : from.subsidy);
      else if (after <= error) lows[state] = Math.min(lows[state], crossing(stretch, state, error));
      if (after >= -error) highs[state] = switches === undefined ? Infinity : to.subsidy;
      else if (before >= -error) highs[state] = crossing(stretch, state, -error);
    }
  }
  const widths = indices.map((index, state) => Math.max(Math.abs(index - lows[state]), Math.abs(highs[state] - index)));
  return { indices, errorBound: Math.max(...widths) };
}

/** The subsidy at which a state's advantage passes a level. */
function crossing({ from, to }: Stretch, state: number, level: number): number {
  const [before, after] = [from.advantages[state], to.advantages[state]];
  return from.subsidy + ((to.subsidy - from.subsidy) * (before - level)) / (before - after);
}
