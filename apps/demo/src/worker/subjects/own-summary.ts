import type { Solution } from "@mdpkit/core";
import { counted } from "../../words/figures.js";
import { capitalised, shortened } from "../../words/labels.js";
import { decisionText } from "../pictures/decisions.js";

const MOST_NAMED = 4;

/** The policy of the user's own model in a sentence: all of it where it is small, and otherwise its start. */
export function summarise(solution: Solution): string {
  const { model, rule, problem, criterion } = solution;
  const isSmall = model.stateCount <= MOST_NAMED;
  const start = Math.max(0, model.indexOfName(Object.keys(problem.initial ?? {})[0]));
  const states = isSmall ? Array.from({ length: model.stateCount }, (_, state) => state) : [start];
  const stage = model.epochs?.at(1) ?? model;
  const clauses = states.map((state) => {
    const name = `“${shortened(model.stateName(state), 60)}”`;
    const decision = decisionText(stage, rule, state, (action) => `“${shortened(action, 60)}”`);
    return decision === undefined ? `in ${name}, it is over` : `in ${name}, choose ${decision}`;
  });
  const opening = criterion === "finite-horizon" ? "at first: " : "";
  const rest = isSmall ? "" : ` The policy below covers all ${counted(model.stateCount, "state")}.`;
  return `${capitalised(opening + clauses.join("; "))}.${rest}`;
}
