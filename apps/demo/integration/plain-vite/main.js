// A user's own page. It imports the built packages by name, and leaves what it can do for the test to call.
import { createRegistry, fromSparse } from "@mdpkit/core";
import { bytesSource, readModel, standardFormats } from "@mdpkit/formats";
import { kernelUsage } from "@mdpkit/kernel";
import { adaptive } from "@mdpkit/solver-adaptive";
import { linearProgramming } from "@mdpkit/solver-linear-programming";

const { solve } = createRegistry([adaptive(), linearProgramming()]);
const problem = { criterion: "discounted", discount: 0.95 };

/** 20,000 states with 4 actions, each of which leads to 8 scattered states. */
function largeModel() {
  const [states, actions, successors] = [20_000, 4, 8];
  const choices = states * actions;
  let seed = 1;
  const random = () => {
    seed = (seed * 48271) % 2147483647;
    return seed / 2147483647;
  };
  return fromSparse({
    stateOffsets: Uint32Array.from({ length: states + 1 }, (_, state) => state * actions),
    choiceOffsets: Uint32Array.from({ length: choices + 1 }, (_, choice) => choice * successors),
    targets: Uint32Array.from({ length: choices * successors }, () => states * random()),
    probabilities: new Float64Array(choices * successors).fill(1 / successors),
    rewards: Float64Array.from({ length: choices }, random),
  });
}

window.solveLarge = async (threads) => {
  const { values, rule, converged } = await solve(largeModel(), problem, { threads });
  return { values: values.join(), choices: rule.choices.join(), converged, workers: kernelUsage().workers };
};

window.solveFile = async (name, bytes, solver) => {
  const { model } = await readModel(bytesSource(Uint8Array.from(bytes), name), standardFormats());
  return [...(await solve(model, problem, { solver })).values];
};
