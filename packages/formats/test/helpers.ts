import { actionName, stageAt } from "@mdpkit/core";
import { readModel, standardFormats, textSource } from "@mdpkit/formats";

export const formats = standardFormats();

export const read = (text, name = "input", options = {}, siblings = {}) =>
  readModel(
    textSource(
      text,
      name,
      Object.entries(siblings).map(([other, body]) => textSource(body, other)),
    ),
    formats,
    options,
  );

/** Each choice as [state, action, reward, {next: probability or rate}]. */
export function choicesOf(model, epoch = 1) {
  const stage = stageAt(model, epoch);
  const weights = stage.timing?.rates ?? stage.probabilities;
  const all = [];
  for (let s = 0; s < model.stateCount; s++) {
    for (let c = stage.stateOffsets[s]; c < stage.stateOffsets[s + 1]; c++) {
      const next = [];
      for (let t = stage.choiceOffsets[c]; t < stage.choiceOffsets[c + 1]; t++)
        next.push([model.stateName(stage.targets[t]), weights[t]]);
      all.push([model.stateName(s), actionName(stage, s, c), stage.rewards[c], Object.fromEntries(next)]);
    }
  }
  return all;
}
