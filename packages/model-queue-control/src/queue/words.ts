export function count(number: number, noun: string): string {
  return `${number} ${noun}${number === 1 ? "" : "s"}`;
}

export function list(parts: readonly (string | number)[], conjunction = "and"): string {
  return parts.length < 2 ? parts.join("") : `${parts.slice(0, -1).join(", ")} ${conjunction} ${parts.at(-1)}`;
}

/** A run of levels at which a policy takes one action. */
export interface Band {
  readonly from: number;
  to: number;
  readonly action: number;
}

export function bandsOf(levels: readonly number[], actionAt: (level: number) => number): Band[] {
  const bands: Band[] = [];
  for (const level of levels) {
    const [last, action] = [bands.at(-1), actionAt(level)];
    if (last?.action === action) last.to = level;
    else bands.push({ from: level, to: level, action });
  }
  return bands;
}

/** "3", "3 to 5" or, where the band goes on, "3 or more". */
export function range({ from, to }: Band, goesOn = false): string {
  if (goesOn) return `${from} or more`;
  return from === to ? `${from}` : `${from} to ${to}`;
}

export const RANDOMISES = "The policy randomises in some states; the table has its chances.";
