// Where a choice trades +∞ against −∞, or rewards cancel for ever, the answer turns on gains and biases (10.4.2).
import { attractor, largestSize, undefinedTotal } from "@mdpkit/chains";
import type { Answer, Steps, Task } from "@mdpkit/core";
import { optimiseGain } from "../average/optimise.js";
import { settleExactly } from "../exact/settle.js";
import { uncounted } from "../iteration/uncounted.js";
import type { Gains } from "./gains.js";
import type { Unbounded } from "./unbounded.js";

/** Rounding the model's numbers to doubles moves no gain by this share of the largest reward. */
const CLEAR_GAIN = 1e-9;

/** The whole answer, if it needs rational arithmetic. Throws `undefined-criterion` where there is none. */
export function* settleDoubts(task: Task, gains: Gains, { safe, rising }: Unbounded): Steps<Answer | undefined> {
  const { model, threads } = task;
  const hopeful = rising.order.length > 0 ? attractor(model, gains.gaining).order : new Uint32Array();
  const torn = hopeful.filter((state) => !rising.reached[state]);
  if (torn.length === 0 && gains.cancelling.every((state) => rising.reached[state])) return undefined;

  const { gain, errorBound, rule } = yield* uncounted(optimiseGain({ model, threads }));
  const clear = errorBound + CLEAR_GAIN * largestSize(model.rewards);
  const gambling = torn.find((state) => gain[state] > clear);
  if (gambling !== undefined) throw undefinedTotal(model, gambling, "the best policy", "both");

  const exactly = yield* settleExactly(task, rule.choices);
  if (exactly) return exactly;
  const stranded = gains.cancelling.find((state) => !safe.reached[state]);
  if (stranded !== undefined) throw undefinedTotal(model, stranded, "the best policy", "cancels");
  if (torn.length > 0) throw undefinedTotal(model, torn[0], "a policy that may be the best", "both");
  return undefined;
}
