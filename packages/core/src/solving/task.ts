import { MdpError } from "../errors.js";
import type { Model } from "../model/types.js";
import { maximising, withReward } from "../model/variants.js";
import { negateAll } from "../numbers.js";
import { checkProblem, refuse, wholeNumber } from "../problem/check-problem.js";
import type { Problem, Task } from "../problem/types.js";
import { quote } from "../text.js";
import type { SolveOptions } from "./types.js";

const DEFAULT_EPSILON = 1e-6;
/** An iteration only nears its rounding floor, so the default leaves it this much room. */
const FLOOR_MULTIPLE = 4;

/** The error bound to aim for, given the least that rounding lets the method prove. */
export function targetError(task: Pick<Task, "epsilon">, roundingFloor = 0): number {
  const relaxed = Number.isFinite(roundingFloor) ? FLOOR_MULTIPLE * roundingFloor : 0;
  return task.epsilon ?? Math.max(DEFAULT_EPSILON, relaxed);
}

/** Checks a problem and options against a model, and puts them by index, as solvers take them. */
export function createTask(
  given: Model,
  problem: Problem,
  options: SolveOptions = {},
  warn: (warning: string) => void = () => {},
): Task {
  if (typeof given?.stateName !== "function") {
    throw new MdpError("invalid-model", "This is not a model. Build one with defineModel, fromSparse or fromJson.");
  }
  const checked = checkProblem(given, problem, warn);
  const { reward, ...rest } = problem;
  const { epsilon, maxIterations, threads, startValues } = options;
  if (epsilon !== undefined && !(typeof epsilon === "number" && epsilon > 0 && epsilon < Infinity)) {
    refuse(`The epsilon is ${quote(epsilon)}. It must be a number above 0, such as 1e-6.`);
  }
  if (maxIterations !== undefined && maxIterations !== Infinity) wholeNumber(maxIterations, "limit maxIterations", 1);
  if (options.onProgress && typeof options.onProgress !== "function") refuse("onProgress must be a function.");
  if (options.signal && typeof options.signal.aborted !== "boolean") {
    refuse("The signal is no AbortSignal. Give a controller's `signal`, not the controller.");
  }
  return {
    ...checked,
    model: maximising(reward === undefined ? given : withReward(given, reward)),
    objective: given.objective,
    problem: rest,
    epsilon,
    exact: options.exact === true,
    threads: threads === undefined ? undefined : wholeNumber(threads, "number of threads", 1),
    startValues: startValues && checkStartValues(given, startValues),
  };
}

function checkStartValues(model: Model, given: ArrayLike<number>): Float64Array {
  if (given.length !== model.stateCount) {
    const found = given.length === undefined ? "startValues is no list" : `There are ${given.length} startValues`;
    refuse(`${found}. Give one for each of the ${model.stateCount} states, in their order.`);
  }
  // An earlier total-reward solution may hold infinities, which are no use as a guess.
  const values = Float64Array.from(given).map((value) => (Math.abs(value) > 1e150 ? 0 : value));
  const bad = values.findIndex(Number.isNaN);
  if (bad >= 0) refuse(`The start value of state ${quote(model.stateName(bad))} is not a number.`);
  return model.objective === "min" ? negateAll(values) : values;
}
