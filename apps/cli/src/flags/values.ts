import { type Numeric, toNumber } from "@mdpkit/core";
import { InvalidArgumentError } from "commander";

export function asNumber(text: string): number {
  const number = toNumber(text);
  if (Number.isFinite(number)) return number;
  throw new InvalidArgumentError("It must be a number, with a point for decimals.");
}

/** Stays text where a double would not say the same, as with `1/3`, so that exact arithmetic gets what was written. */
export function asWritten(text: string): Numeric {
  const number = asNumber(text);
  return text.includes("/") || text.length > 16 ? text : number;
}

export function asWholeNumber(least: number): (text: string) => number {
  return (text) => {
    const number = toNumber(text);
    if (Number.isInteger(number) && number >= least) return number;
    throw new InvalidArgumentError(`It must be a whole number, ${least} or more.`);
  };
}

/** For a flag that may be given several times. */
export function repeated<T>(parse: (text: string) => T): (text: string, earlier?: readonly T[]) => T[] {
  return (text, earlier = []) => [...earlier, parse(text)];
}
