import { ExactRow, fitsExactArithmetic, readingOf } from "@mdpkit/chains";
import type { Model, Work } from "@mdpkit/core";
import { uncounted } from "../iteration/uncounted.js";
import { iterateExactly } from "./iterate.js";

/** The sign of an end component's best gain, and the choices that attain it; nothing if it is too large. */
export function* exactGainWithin(
  model: Model,
  members: Uint32Array,
  inside: Uint8Array,
): Work<{ sign: number; choices: number[] } | undefined> {
  if (!fitsExactArithmetic(model, { states: members })) return undefined;
  const kept: number[] = [];
  const stateOffsets = new Uint32Array(members.length + 1);
  for (const [place, state] of members.entries()) {
    for (let c = model.stateOffsets[state]; c < model.stateOffsets[state + 1]; c++) if (inside[c]) kept.push(c);
    stateOffsets[place + 1] = kept.length;
  }
  const places = new Map(Array.from(members, (state, place) => [state, place]));
  const rows = kept.map((c) => ExactRow.read(model, c, readingOf(model)).renumbered(places));
  const best = yield* uncounted(
    iterateExactly({ stateOffsets }, rows, { start: stateOffsets.slice(0, -1), levels: 2 }),
  );
  return { sign: (yield* best.appraisal.figures(0)).signAt(0), choices: Array.from(best.choices, (k) => kept[k]) };
}
