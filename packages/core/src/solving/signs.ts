import { negate, negateAll } from "../numbers.js";
import type { Answer } from "./types.js";

/** The answer for a model that minimises, from that for the model that maximises its negated costs. */
export function negateAnswer(answer: Answer): Answer {
  const { values, gain, bias, objective, exact, epochs, constraints } = answer;
  let last: { epoch: number; answer: ReturnType<NonNullable<Answer["epochs"]>> } | undefined;
  return {
    ...answer,
    values: values && negateAll(values),
    gain: gain && negateAll(gain),
    bias: bias && negateAll(bias),
    objective: objective === undefined ? undefined : negate(objective),
    exact: exact && {
      ...(exact.values && { values: exact.values.map(negate) }),
      ...(exact.gain && { gain: exact.gain.map(negate) }),
      ...(exact.bias && { bias: exact.bias.map(negate) }),
      ...(exact.objective && { objective: negate(exact.objective) }),
    },
    constraints: constraints?.map((result) => ({ ...result, shadowPrice: negate(result.shadowPrice) })),
    epochs:
      epochs &&
      ((epoch) => {
        if (last?.epoch === epoch) return last.answer;
        const at = epochs(epoch);
        last = { epoch, answer: { ...at, values: negateAll(at.values), exactValues: at.exactValues?.map(negate) } };
        return last.answer;
      }),
  };
}
