import { choicesTaken, type Rule, type Solution, toNumber } from "@mdpkit/core";

export function ruleAt(solution: Solution, epoch: number): Rule {
  return solution.epochs?.(epoch).rule ?? solution.rule;
}

export function startStates({ model, problem }: Solution): number[] {
  const possible = Object.entries(problem.initial ?? {}).filter(([, share]) => toNumber(share) > 0);
  return possible.map(([name]) => model.indexOfName(name));
}

/**
 * How much each state matters, from the start: its chance at an epoch of a finite horizon, its frequency under
 * constraints, and otherwise 1 if it can be reached. Ask for epochs in order.
 */
export function visitCounter(solution: Solution): (epoch: number) => Float64Array {
  let shares: Float64Array | undefined;
  let reached = 1;
  return (epoch) => {
    shares ??= firstShares(solution);
    for (; reached < epoch; reached++) shares = step(solution, ruleAt(solution, reached), shares);
    return shares;
  };
}

function firstShares(solution: Solution): Float64Array {
  const { model, problem, frequencies, rule } = solution;
  const { stateOffsets, stateCount } = model;
  const shares = new Float64Array(stateCount);
  if (frequencies && problem.constraints) {
    return shares.map((_, s) => frequencies.subarray(stateOffsets[s], stateOffsets[s + 1]).reduce((a, b) => a + b));
  }
  const found = new Set(startStates(solution));
  if (!problem.horizon) for (const state of found) forEachNext(solution, rule, state, (next) => found.add(next));
  for (const state of found) shares[state] = 1;
  return shares;
}

function step(solution: Solution, rule: Rule, shares: Float64Array): Float64Array {
  const after = new Float64Array(shares.length);
  for (const [state, share] of shares.entries()) {
    if (share === 0) continue;
    forEachNext(solution, rule, state, (next, chance) => {
      after[next] += share * chance;
    });
  }
  return after;
}

function forEachNext(
  { model }: Solution,
  rule: Rule,
  state: number,
  visit: (next: number, chance: number) => void,
): void {
  for (const { choice, probability } of choicesTaken(model, rule, state)) {
    for (let t = model.choiceOffsets[choice]; t < model.choiceOffsets[choice + 1]; t++) {
      visit(model.targets[t], probability * model.probabilities[t]);
    }
  }
}
