// The two ways to read a model's figures, which differ for such as "1/3" and 0.1.
import { parseFigure } from "./rational.js";
import type { Figure, JsonModel } from "./types.js";

function mapFigures(model: JsonModel, convert: (figure: Figure) => Figure): JsonModel {
  const convertAll = (figures: Record<string, Figure>): Record<string, Figure> =>
    Object.fromEntries(Object.entries(figures).map(([name, figure]) => [name, convert(figure)]));
  return {
    ...model,
    ...(model.terminal && { terminal: convertAll(model.terminal) }),
    choices: model.choices.map((choice) => ({
      ...choice,
      reward: convert(choice.reward ?? 0),
      ...(choice.next && { next: convertAll(choice.next) }),
    })),
  };
}

/** Rewards and probabilities rounded to doubles: the model that an error bound refers to. */
export function asStored(model: JsonModel): JsonModel {
  return mapFigures(model, parseFigure);
}

/** Rewards and probabilities as text, so that 0.1 is a tenth: the model that exact results refer to. */
export function asWritten(model: JsonModel): JsonModel {
  return mapFigures(model, String);
}
