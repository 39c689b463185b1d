/**
 * n-discount policy iteration (section 10.3), from a gain-optimal rule.
 *
 * A rule is optimal at every order once each other choice is proved worse on P y₋₁, or level there and worse on
 * r + P y₀; floating point can show that. It cannot show a tie, and a near tie may hide any change in the bias. So
 * ties go to rational arithmetic, and a model too large for that ends unconverged, with its best rule.
 */
import {
  evaluateSensitive,
  isSettled,
  lexicographicIteration,
  lexicographicLevels,
  optimiseGain,
  RoundedAppraisal,
  settleExactly,
  uncounted,
} from "@mdpkit/bellman";
import { fitsExactArithmetic } from "@mdpkit/chains";
import type { Answer, Steps, Task } from "@mdpkit/core";

/** Up to y₂. Each further term has fewer true digits. */
const MOST_ROUNDED_LEVELS = 4;
/** Exact terms cost this many states × levels at most, where a tie lasts to the last level. */
const MOST_EXACT_FIGURES = 4e6;
const UNDECIDED =
  "Some actions tie as nearly as floating point can tell, and the model is too large to decide that exactly. " +
  "The gain and bias are those of the policy returned, which is not proved optimal. " +
  "The average criterion needs no tie decided.";

export function* solveSensitive(task: Task): Steps {
  const { model } = task;
  const levels = lexicographicLevels(task);
  const first = yield* uncounted(optimiseGain(task));
  if (task.order === -1) {
    const own = yield* evaluateSensitive(task, first.rule);
    return {
      ...own,
      errorBound: (own.errorBound + first.errorBound) * (1 + Number.EPSILON),
      roundingFloor: floorOf(own, first),
    };
  }

  const canSettle = fitsExactArithmetic(model) && levels * model.stateCount <= MOST_EXACT_FIGURES;
  const tried = canSettle ? 2 : Math.min(levels, MOST_ROUNDED_LEVELS);
  const { choices, appraisal, provedLevels, wasTold } = yield* lexicographicIteration({
    rows: model,
    start: first.rule.choices,
    levels: tried,
    appraise: (rule) => RoundedAppraisal.of(task, { choices: rule }),
  });
  const { answer } = appraisal;
  const isOptimal = provedLevels === tried;
  if (isOptimal && isSettled(task, answer)) return answer;
  const exactly = canSettle && !wasTold ? yield* settleExactly(task, choices) : undefined;
  return exactly ?? (isOptimal ? answer : { ...answer, errorBound: Infinity, warnings: wasTold ? [] : [UNDECIDED] });
}

function floorOf(...answers: Answer[]): number {
  return answers.reduce((sum, { roundingFloor = 0 }) => sum + roundingFloor, 0);
}
