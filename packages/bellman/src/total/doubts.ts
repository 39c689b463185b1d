// Where a choice trades +∞ against −∞, or rewards cancel for ever, the answer turns on gains and biases (10.4.2).
import {
  almostSureAttractor,
  attractor,
  type ChoiceFilter,
  endComponents,
  largestSize,
  undefinedTotal,
  WideVector,
  wideResiduals,
} from "@mdpkit/chains";
import type { Answer, SparseRows, Steps, Task } from "@mdpkit/core";
import { optimiseGain } from "../average/optimise.js";
import { settleExactly } from "../exact/settle.js";
import { uncounted } from "../iteration/uncounted.js";
import type { Gains } from "./gains.js";
import type { Unbounded } from "./unbounded.js";

/** Rounding the model's numbers to doubles moves no gain by this share of the largest reward. */
const CLEAR_GAIN = 1e-9;

/**
 * Returns the whole answer if it needs rational arithmetic, and throws `undefined-criterion` where there is none.
 * Otherwise it leaves the states worth −∞ with `choices` that keep clear of +∞.
 */
export function* settleDoubts(
  task: Task,
  gains: Gains,
  { safe, rising }: Unbounded,
  choices: Uint32Array,
): Steps<Answer | undefined> {
  const { model, threads } = task;
  const tornBy = (keep?: ChoiceFilter): Uint32Array =>
    attractor(model, rising.reached, keep).order.subarray(rising.order.length);
  const torn = rising.order.length > 0 ? tornBy() : new Uint32Array();
  const cancels = gains.cancelling.some((state) => !rising.reached[state]);
  if (torn.length === 0 && !cancels) return undefined;

  const { gain, errorBound, rule } = yield* uncounted(optimiseGain({ model, threads }));
  const doubt = errorBound + CLEAR_GAIN * largestSize(model.rewards);
  const drifts = wideResiduals(model, new WideVector(gain)).values;
  const mayBeBest: ChoiceFilter = (choice, state) => !(drifts[choice] < -2 * doubt) || rule.choices[state] === choice;
  const clear = ableToAvoid(model, rising.reached, mayBeBest);
  const gambling = torn.find((state) => gain[state] > doubt || !clear[state]);
  if (gambling !== undefined) throw undefinedTotal(model, gambling, "the best policy", "both");

  const [tempted] = tornBy(mayBeBest);
  const exactly = cancels || tempted !== undefined ? yield* settleExactly(task, rule.choices) : undefined;
  if (exactly) return exactly;
  const stranded = gains.cancelling.find((state) => !safe.reached[state]);
  if (stranded !== undefined) throw undefinedTotal(model, stranded, "the best policy", "cancels");
  if (tempted !== undefined) throw undefinedTotal(model, tempted, "a policy that may be the best", "both");
  for (const state of torn) if (!safe.reached[state]) choices[state] = rule.choices[state];
  return undefined;
}

/** For each state: 1 where the choices kept can stay out of the marked states for ever. */
function ableToAvoid(rows: SparseRows, marked: Uint8Array, keep: ChoiceFilter): Uint8Array {
  const outside: ChoiceFilter = (choice, state) => !marked[state] && keep(choice, state);
  const lasting = endComponents(rows, outside).componentOf.map((component) => component + 1);
  return almostSureAttractor(rows, lasting, outside).reached;
}
