import { createRegistry, fromJson, fromSparse } from "@mdpkit/core";
import { loadCase } from "@mdpkit/testing";
import { glpkEngine, linearProgramming } from "../src/index.js";

export const solveWith = (engine) => createRegistry([linearProgramming({ engine })]).solve;
/** The engine is named, so that its failures show as warnings. */
export const solve = solveWith(glpkEngine());

export function caseOf(name) {
  const { model, problem } = loadCase(name);
  return { model: fromJson(model), problem };
}

/** A model from rows of [state, action, next, reward, costs]. */
export function modelOf(rows, objective = "max") {
  const choices = rows.map(([state, action, next, reward, costs]) => ({
    ...{ state, action, reward, costs },
    next: typeof next === "string" ? { [next]: 1 } : next,
  }));
  return fromJson({ version: 1, objective, states: [...new Set(rows.map(([state]) => state))], choices });
}

/** A shop with Poisson demand and lost sales, whose high stock levels are all but never visited. */
export function inventory(levels, mean, money = 1) {
  const demand = [Math.exp(-mean)];
  while (demand.length < levels + 10 * mean) demand.push((demand.at(-1) * mean) / demand.length);
  const [stateOffsets, choiceOffsets, targets, probabilities, rewards, lost, held] = [[0], [0], [], [], [], [], []];
  for (let stock = 0; stock < levels; stock++) {
    for (let total = stock; total < levels; total++) {
      const tail = demand.slice(total);
      for (let sold = 0; sold <= total; sold++) {
        targets.push(total - sold);
        probabilities.push(sold < total ? demand[sold] : tail.reduce((sum, chance) => sum + chance));
      }
      choiceOffsets.push(targets.length);
      rewards.push(money * ((total > stock ? 20 + 2 * (total - stock) : 0) + 0.3 * total));
      lost.push(tail.reduce((sum, chance, short) => sum + chance * short, 0));
      held.push(total);
    }
    stateOffsets.push(rewards.length);
  }
  const costs = { lost, held };
  return fromSparse({ stateOffsets, choiceOffsets, targets, probabilities, rewards, costs, objective: "min" });
}
