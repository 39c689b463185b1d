// What the rewards of each closed class of a rule add up to.
import { choicesTaken, type Model, type Rule, type Work } from "@mdpkit/core";
import { evaluateWidely } from "../average/evaluate.js";
import { ExactChain } from "../exact/chain.js";
import { ExactRow, readingOf } from "../exact/rows.js";
import { fitsExactArithmetic } from "../exact/size.js";
import type { ChainClasses } from "../structure/classes.js";
import { WideVector } from "../wide/wide-vector.js";
import type { ClassTrend } from "./infinite.js";
import { TakenRows } from "./taken-rows.js";

/** For each class: its trend if it is closed. Where it both pays and costs, that is the sign of its gain. */
export function* classTrends(model: Model, rule: Rule, classes: ChainClasses): Work<(ClassTrend | undefined)[]> {
  const trends = new Array<ClassTrend | undefined>(classes.count);
  let rates: ReturnType<TakenRows["residuals"]> | undefined;
  for (let component = 0; component < classes.count; component++) {
    if (!classes.closed[component]) continue;
    const members = classes.members.subarray(classes.starts[component], classes.starts[component + 1]);
    const [least, most] = rewardRange(model, rule, members);
    trends[component] = most > 0 ? "rises" : least < 0 ? "falls" : "rests";
    if (least === 0 || most === 0) continue;

    // Whatever h is, the gain lies between the least and the greatest of r + Ph − h.
    rates ??= new TakenRows(model, rule).residuals(
      (yield* evaluateWidely(model, rule, { isCentred: false, epsilon: 0 })).relative,
      new WideVector(model.stateCount),
    );
    const { values, errors } = rates;
    const fits = fitsExactArithmetic(model, { states: members, rule });
    // Rounding the model's numbers to doubles can move a gain by this much.
    const margin = fits && model.written ? 64 * Number.EPSILON * members.length * (most - least) : 0;
    if (members.every((state) => values[state] > errors[state] + margin)) continue;
    if (members.every((state) => -values[state] > errors[state] + margin)) trends[component] = "falls";
    else trends[component] = fits ? yield* exactTrend(model, rule, members) : "cancels";
  }
  return trends;
}

/** The range of the rewards taken, widened to hold 0. */
function rewardRange(model: Model, rule: Rule, members: Uint32Array): [number, number] {
  let [least, most] = [0, 0];
  for (const state of members) {
    for (const { choice } of choicesTaken(model, rule, state)) {
      least = Math.min(least, model.rewards[choice]);
      most = Math.max(most, model.rewards[choice]);
    }
  }
  return [least, most];
}

function* exactTrend(model: Model, rule: Rule, members: Uint32Array): Work<ClassTrend> {
  const reading = readingOf(model);
  const places = new Map(Array.from(members, (state, place) => [state, place]));
  const read = (choice: number): ExactRow => ExactRow.read(model, choice, reading);
  const rows: ExactRow[] = [];
  for (const state of members) {
    rows.push(ExactRow.under(model, rule, state, reading, read).renumbered(places));
    yield;
  }
  const sign = (yield* new ExactChain(rows).term(-1)).signAt(0);
  return sign > 0 ? "rises" : sign < 0 ? "falls" : "cancels";
}
