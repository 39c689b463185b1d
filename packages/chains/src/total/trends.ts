// What the rewards of each closed class of a rule add up to.
import { choicesTaken, type Model, type Rule, type Work } from "@mdpkit/core";
import { ExactChain } from "../exact/chain.js";
import { ExactRow } from "../exact/rows.js";
import type { ChainClasses } from "../structure/classes.js";
import type { ClassTrend } from "./infinite.js";

/** For each class: its trend if it is closed. Where it both pays and costs, that is the sign of its gain. */
export function* classTrends(model: Model, rule: Rule, classes: ChainClasses): Work<(ClassTrend | undefined)[]> {
  const trends = new Array<ClassTrend | undefined>(classes.count);
  for (let component = 0; component < classes.count; component++) {
    if (!classes.closed[component]) continue;
    const members = classes.members.subarray(classes.starts[component], classes.starts[component + 1]);
    let [pays, costs] = [false, false];
    for (const state of members) {
      for (const { choice } of choicesTaken(model, rule, state)) {
        pays ||= model.rewards[choice] > 0;
        costs ||= model.rewards[choice] < 0;
      }
    }
    if (pays && costs) trends[component] = yield* exactTrend(model, rule, members);
    else trends[component] = pays ? "rises" : costs ? "falls" : "rests";
  }
  return trends;
}

function* exactTrend(model: Model, rule: Rule, members: Uint32Array): Work<ClassTrend> {
  const reading = model.written ? "as-written" : "as-stored";
  const places = new Map(Array.from(members, (state, place) => [state, place]));
  const read = (choice: number): ExactRow => ExactRow.read(model, choice, reading);
  const rows = Array.from(members, (state) => ExactRow.under(model, rule, state, reading, read).renumbered(places));
  const sign = (yield* new ExactChain(rows).term(-1)).signAt(0);
  return sign > 0 ? "rises" : sign < 0 ? "falls" : "cancels";
}
