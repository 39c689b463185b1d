import { ExactVector } from "@mdpkit/chains";
import type { Numeric, Task, Work } from "@mdpkit/core";

/** The mean of the figures under the initial distribution as written. None where there is none, or it is ∞ − ∞. */
export function* exactObjective(
  { model, problem: { initial } }: Task,
  figures: ExactVector,
  infinite: Int8Array = new Int8Array(),
): Work<{ figure: number; text: string } | undefined> {
  if (!initial) return undefined;
  const written = new Array<Numeric>(model.stateCount).fill(0);
  for (const [name, probability] of Object.entries(initial)) written[model.indexOfName(name)] = probability;
  const shares = ExactVector.fromFigures(written, "as-written").normalised();
  const [sign, other] = new Set(infinite.filter((own, state) => own !== 0 && shares.signAt(state) > 0));
  if (sign) return other ? undefined : { figure: sign * Infinity, text: String(sign * Infinity) };
  const mean = shares.dot(figures);
  return { figure: mean.toDoubles()[0], text: (yield* mean.toText())[0] };
}
