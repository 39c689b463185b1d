/**
 * n-discount policy iteration (section 10.3), from a gain-optimal rule.
 *
 * A rule is optimal at every order once each other choice is proved worse on P y₋₁, or level there and worse on
 * r + P y₀; floating point can show that. It cannot show a tie, and a near tie may hide any change in the bias. So
 * ties go to rational arithmetic. A larger model's bias is proved without deciding them, where they are harmless; one
 * that neither way settles ends unconverged, with its best rule.
 */
import {
  evaluateSensitive,
  isSettled,
  lexicographicIteration,
  lexicographicLevels,
  nearTieBound,
  optimiseBiasByTotals,
  optimiseGain,
  RoundedAppraisal,
  settleExactly,
  uncounted,
} from "@mdpkit/bellman";
import { fitsExactArithmetic } from "@mdpkit/chains";
import type { Answer, Steps, Task } from "@mdpkit/core";

/** The bias criterion compares the terms up to y₁. */
const BIAS_LEVELS = 3;
/** Up to this size, rational arithmetic decides every tie quickly. */
const FEW_STATES = 150;
/** Up to y₂. Each further term has fewer true digits. */
const MOST_ROUNDED_LEVELS = 4;
/** Exact terms cost this many states × levels at most, where a tie lasts to the last level. */
const MOST_EXACT_FIGURES = 4e6;
const UNDECIDED =
  "Some actions tie as nearly as floating point can tell, and the model is too large to decide that exactly. " +
  "The gain and bias are those of the policy returned, which is not proved optimal. " +
  "The average criterion needs no tie decided, and the bias criterion few.";

export function* solveSensitive(task: Task): Steps {
  if (task.order === -1) return yield* solveGainOnly(task);
  const { model } = task;
  const levels = lexicographicLevels(task);
  const mayLeaveTies = levels === BIAS_LEVELS && model.stateCount > FEW_STATES;
  const byTotals = mayLeaveTies ? yield* optimiseBiasByTotals(task) : undefined;
  if (byTotals) return byTotals;

  const canSettle = fitsExactArithmetic(model) && levels * model.stateCount <= MOST_EXACT_FIGURES;
  const tried = canSettle ? 2 : Math.min(levels, MOST_ROUNDED_LEVELS);
  const { choices, appraisal, provedLevels, wasTold } = yield* lexicographicIteration({
    rows: model,
    start: (yield* uncounted(optimiseGain(task))).rule.choices,
    levels: tried,
    appraise: (rule) => RoundedAppraisal.of(task, { choices: rule }),
  });
  const own = appraisal.answer;
  const isOptimal = provedLevels === tried;
  const gap = isOptimal ? 0 : mayLeaveTies ? yield* nearTieBound(task, appraisal) : Infinity;
  const answer = widened(own, gap);
  if (wasTold || isSettled(task, answer)) return answer;
  const exactly = canSettle ? yield* settleExactly(task, choices) : undefined;
  return exactly ?? (isOptimal ? answer : { ...answer, warnings: [UNDECIDED] });
}

/** Order −1 asks for the best gain, and for a bound that covers the policy's own bias too. */
function* solveGainOnly(task: Task): Steps {
  const best = yield* uncounted(optimiseGain(task));
  const own = yield* evaluateSensitive(task, best.rule);
  return { ...widened(own, best.errorBound), roundingFloor: (own.roundingFloor ?? 0) + (best.roundingFloor ?? 0) };
}

function widened(answer: Answer, gap: number): Answer {
  return { ...answer, errorBound: (answer.errorBound + gap) * (1 + Number.EPSILON) };
}
