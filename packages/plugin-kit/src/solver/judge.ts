import { isMdpError, type Solution, stageAt } from "@mdpkit/core";
import { describeError, type Fault, fault, type Outcome, refusalCode } from "../findings.js";
import { exactFaults, type Truth } from "./judge-exactly.js";
import { knownFaults } from "./judge-known.js";
import { isCutShort, type Trial } from "./trial.js";

/** What is wrong with how a solve ended. */
export function* faultsOf(trial: Trial, truth: Truth | undefined, outcome: Outcome<Solution>): Generator<Fault> {
  const due = trial.expect?.error ?? (truth?.values?.includes(undefined) ? "undefined-criterion" : undefined);
  if ("error" in outcome) {
    const code = refusalCode(outcome);
    if (code !== undefined && code === (truth?.mayRefuse ? "undefined-criterion" : due)) return;
    const { error } = outcome;
    const ignoredStop = !isMdpError(error) && String(error).includes("told to stop");
    const instead = due ? `It should refuse with an MdpError of code ${due}.` : "Solve it, or say why not in declines.";
    yield ignoredStop
      ? fault("cancellation", "it goes on after `yield` gives true. Return what it has then, with the bound so far.")
      : fault("refusals", `it takes the problem, and then fails with ${describeError(error)}. ${instead}`);
    return;
  }
  const solution = outcome.value;
  if (due) {
    if (isCutShort(trial) && solution.errorBound === Infinity) return;
    yield fault("refusals", `it answers a problem that has no answer. It should refuse it as ${due}.`);
    return;
  }
  const malformed = malformedPolicy(solution);
  if (malformed) return yield fault("policy", malformed);
  if (trial.expect) yield* knownFaults(trial, trial.expect, solution);
  if (truth) yield* exactFaults(trial, truth, solution);
}

function malformedPolicy({ model, problem, rule, epochs }: Solution): string | undefined {
  const horizon = problem.horizon ?? 1;
  if (horizon > 1 && !epochs) return "it gives no `epochs`, so only the first decision is known.";
  for (let epoch = 1; epoch <= horizon; epoch++) {
    const { stateOffsets } = stageAt(model, epoch);
    const { choices } = epoch === 1 || !epochs ? rule : epochs(epoch).rule;
    const state = choices.findIndex((choice, s) => choice < stateOffsets[s] || choice >= stateOffsets[s + 1]);
    if (state < 0) continue;
    const own = `${stateOffsets[state]} to ${stateOffsets[state + 1] - 1}`;
    return `its rule takes choice ${choices[state]} in state ${model.stateName(state)}, whose choices are ${own}.`;
  }
  return undefined;
}
