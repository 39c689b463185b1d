import { MdpError } from "./errors.js";

/** Sizes past which mdpkit answers `too-large` before it takes the memory. */
export const limits = Object.freeze({
  states: 16_000_000,
  choices: 100_000_000,
  transitions: 250_000_000,
  /** Horizon × states: a finite-horizon solution keeps a value and an action for each. */
  epochStates: 200_000_000,
  /** The states that `defineModel` finds from `start`, unless its `maxStates` says otherwise. */
  exploredStates: 2_000_000,
  /** The transitions that it may have found by then, for each of those states that it is allowed. */
  exploredTransitionsPerState: 32,
  /** Arrays and objects within one another, in a state or an action. */
  nesting: 256,
  /** The size of a reward or cost. Sums and squares of larger ones would overflow. */
  magnitude: 1e100,
});

/** Throws `too-large` when there are more than `limit` of `what`. */
export function requireAtMost(count: number, limit: number, what: string, advice = "Use a smaller model."): void {
  if (count <= limit) return;
  const [needed, allowed] = [count, limit].map((n) => (n < 1e18 ? n.toLocaleString("en-US") : n.toPrecision(3)));
  throw new MdpError("too-large", `This needs ${needed} ${what}, and the limit is ${allowed}. ${advice}`);
}
