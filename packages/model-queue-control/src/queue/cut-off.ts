import { breathe, isMdpError, type ModelContext, type Problem, requireAtMost, type Solution } from "@mdpkit/core";
import type { Queue, View } from "./queue.js";

/** A queue, solved with a given room. */
export interface Solved {
  readonly room: number;
  readonly solution: Solution<string, string>;
  /** Where the cut-off still matters: how far doubling it last moved the objective. */
  readonly drift?: number;
}

const FIRST_ROOM = 8;
/** Transitions: the most that are ever built, and the most that the search for a cut-off goes on to. */
const MOST_TRANSITIONS = 20_000_000;
const SEARCH_TRANSITIONS = 4_000_000;
const SEARCH_ROOM = 2 ** 16;
/** How far to look for a rule's last step, or for a feasible policy, once the objective gives no reason to. */
const CURIOSITY_ROOM = 2 ** 11;
const CURIOSITY_TRANSITIONS = 300_000;

export function requireSize(queue: Queue<unknown>, room: number): void {
  const advice = "Lower the capacity, the rates or the number of options.";
  requireAtMost(Math.ceil(queue.size(room)), MOST_TRANSITIONS, "transitions", advice);
}

/** Doubles the room until that no longer moves the objective, and the rule lies in the lower half of it. */
export async function findCutOff(queue: Queue<unknown>, problem: Problem, context: ModelContext): Promise<Solved> {
  const fits = (room: number): boolean => room <= SEARCH_ROOM && queue.size(room) <= SEARCH_TRANSITIONS;
  requireSize(queue, 2 * FIRST_ROOM);
  const longestStart = Object.keys(problem.initial ?? {}).reduce((most, state) => Math.max(most, jobsIn(state)), 0);
  let before: Solution | undefined;
  for (let room = FIRST_ROOM; ; room *= 2) {
    await breathe(context.signal);
    const canGrow = room === FIRST_ROOM || fits(2 * room);
    const isCurious = canGrow && room < CURIOSITY_ROOM && queue.size(2 * room) <= CURIOSITY_TRANSITIONS;
    if (room < longestStart && fits(2 * room)) continue;
    const solution = await context.solve(queue.model(room), problem).catch((error: unknown) => {
      // Too little room can make a constraint unattainable.
      if (isCurious && isMdpError(error) && error.code === "infeasible") return undefined;
      throw error;
    });
    if (!solution) continue;
    const drift = Math.abs((solution.objective as number) - (before?.objective ?? Infinity));
    const isSettled = before && drift <= solution.epsilon + solution.errorBound + before.errorBound;
    if (isSettled && !(isCurious && queue.read(viewOf(queue, { room, solution })).isOpen)) return { room, solution };
    if (!canGrow) return { room, solution, drift };
    before = solution;
  }
}

/** The states' names give their lengths as whole numbers, before any rate. */
function jobsIn(state: string): number {
  return Math.max(0, ...(state.split("rate")[0].match(/\d+/g) ?? []).map(Number));
}

/** Near a cut-off, jobs vanish for nothing and the policy makes use of that. So only the lower half is read. */
export function viewOf({ capacity }: Queue<unknown>, { room, solution }: Solved, epoch = 1): View {
  return {
    top: capacity ?? room / 2,
    isCut: capacity === undefined,
    action: (state) => solution.action(state, epoch) as string,
    chance: (state, action) =>
      solution.actionProbabilities(state, epoch).find((taken) => taken.action === action)?.probability ?? 0,
    worth: (state) => solution.bias?.[solution.model.indexOf(state)] ?? solution.value(state, epoch),
  };
}
