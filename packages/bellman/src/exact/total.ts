// Total reward in rational arithmetic, by way of a bias-optimal policy (section 10.4.2).
import {
  almostSureAttractor,
  type ChoiceFilter,
  type ClassTrend,
  type ExactChain,
  type ExactRow,
  endComponents,
  infiniteTotals,
  undefinedTotal,
} from "@mdpkit/chains";
import { choicesTaken, type Model, type Rule, type Work } from "@mdpkit/core";
import { stayInside, steer } from "../derived/choices.js";
import { uncounted } from "../iteration/uncounted.js";
import type { LexicographicResult } from "../lexicographic/iteration.js";
import { unboundedStates } from "../total/unbounded.js";
import type { ExactAppraisal } from "./appraisal.js";
import { iterateExactly } from "./iterate.js";
import type { Figures } from "./stationary.js";

/** The totals of one rule. */
export function* chainTotals(model: Model, rows: readonly ExactRow[], rule: Rule, chain: ExactChain): Work<Figures> {
  const gain = yield* chain.term(-1);
  const infinite = infiniteTotals(model, chain.graph, (state): ClassTrend | undefined => {
    if (chain.anchors[state] < 0) return undefined;
    if (gain.signAt(state) !== 0) return gain.signAt(state) > 0 ? "rises" : "falls";
    return choicesTaken(model, rule, state).some(({ choice }) => rows[choice].reward !== 0n) ? "cancels" : "rests";
  });
  const bias = yield* chain.term(0);
  return { rule, vectors: [bias.map((figure, state) => (infinite[state] === 0 ? figure : 0n))], infinite };
}

/** The optimal totals, and a rule that attains them. The bias-optimal rule itself may have no total. */
export function* attainTotals(
  model: Model,
  rows: readonly ExactRow[],
  { choices: biasOptimal, appraisal: { chain } }: LexicographicResult<ExactAppraisal>,
): Work<Figures> {
  const [gain, bias] = [yield* chain.term(-1), yield* chain.term(0)];
  const choices = biasOptimal.slice();
  const hasGain = gain.numerators.some((figure) => figure > 0n);
  const rising = hasGain ? yield* steerToGain(model, rows, choices) : new Uint8Array(choices.length);

  const conserving = new Uint8Array(rows.length);
  for (const [state, own] of chain.rows.entries()) {
    for (let c = model.stateOffsets[state]; c < model.stateOffsets[state + 1] && !rising[state]; c++) {
      conserving[c] = Number(rows[c].leadOver(own, gain, false) === 0 && rows[c].leadOver(own, bias, true) === 0);
    }
    yield;
  }
  // A state of negative gain is worth −∞ if it can keep clear of +∞. One of gain 0 has to come to rest.
  const clear = settle(model, choices, conserving, () => true);
  const isAtRest: ChoiceFilter = (c, state) => rows[c].reward === 0n && !gain.signAt(state) && !bias.signAt(state);
  const resting = settle(model, choices, conserving, isAtRest);
  const infinite = Int8Array.from(rising, (rises, state) => {
    if (rises || resting[state]) return rises;
    if (clear[state] && gain.signAt(state) < 0) return -1;
    throw undefinedTotal(model, state, "the best policy", clear[state] ? "cancels" : "both");
  });
  return { rule: { choices }, vectors: [bias.map((figure, state) => (infinite[state] === 0 ? figure : 0n))], infinite };
}

/** Marks the states worth +∞, and gives them choices that attain it. */
function* steerToGain(model: Model, rows: readonly ExactRow[], choices: Uint32Array): Work<Uint8Array> {
  const { inside, componentOf } = endComponents(model);
  const start = choices.map((choice, state) =>
    componentOf[state] < 0 || inside[choice] ? choice : inside.indexOf(1, model.stateOffsets[state]),
  );
  const keep = (choice: number): boolean => inside[choice] === 1;
  const within = yield* uncounted(iterateExactly(model, rows, { start, levels: 2, keep }));
  const gain = yield* within.appraisal.figures(0);
  const marked = (least: number): Uint8Array =>
    Uint8Array.from(componentOf, (component, state) => Number(component >= 0 && gain.signAt(state) >= least));
  const { rising } = unboundedStates(model, marked(1), marked(0));
  for (const state of rising.order) choices[state] = within.choices[state];
  steer(choices, rising);
  return rising.reached;
}

/** Steers whatever it can, by allowed choices alone, into end components of those that `mayStay` keeps. */
function settle(model: Model, choices: Uint32Array, allowed: Uint8Array, mayStay: ChoiceFilter): Uint8Array {
  const components = endComponents(model, (c, state) => allowed[c] === 1 && mayStay(c, state));
  const goal = Uint8Array.from(components.componentOf, (component) => Number(component >= 0));
  const towards = almostSureAttractor(model, goal, (choice) => allowed[choice] === 1);
  stayInside(model, choices, components);
  steer(choices, towards);
  return towards.reached;
}
