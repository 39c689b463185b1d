import { simulate } from "@mdpkit/analysis";
import { nameOf } from "@mdpkit/core";
import type { Question } from "../../question/types.js";
import { NO_ACTION } from "../pictures/decisions.js";
import { drawable, numbersIfAll, type Picture } from "../pictures/picture.js";
import type { JobContext } from "../protocol.js";
import { solutionOf } from "../subjects/solved.js";

const PATH_LENGTH = 60;

export interface SimulationView {
  readonly summary: string;
  readonly warnings: readonly string[];
  readonly pictures: readonly Picture[];
}

export async function simulation(
  { question, seed }: { question: Question; seed: number },
  { options }: JobContext,
): Promise<SimulationView> {
  const solution = await solutionOf(question, options);
  const { model, problem } = solution;
  const settings = { seed, pathLength: PATH_LENGTH, signal: options.signal };
  const { summary, warnings, path } = await simulate(model, problem, solution, settings);
  const isDiscrete = model.time === "discrete";
  const along = (type: Picture["type"], title: string, yLabel: string, ys: readonly (number | string)[]): Picture => {
    const points = path.map(({ epoch, time }, i) => ({ x: isDiscrete ? epoch : time, y: ys[i] }));
    return drawable({ type, title, xLabel: isDiscrete ? "Period" : "Time", yLabel, points });
  };
  const states = numbersIfAll(path.map(({ state }) => nameOf(state)));
  const actions = numbersIfAll(path.map(({ action }) => (action === null ? NO_ACTION : nameOf(action))));
  const levels = states.toSorted((a, b) => model.indexOfName(String(a)) - model.indexOfName(String(b)));
  const rewards = path.map(({ reward }) => reward);
  const earning = model.objective === "min" ? "Cost" : "Reward";
  const pictures = [
    { ...along("step", "The state along one run", "State", states), levels },
    along("dots", "The actions taken", "Action", actions),
    along(isDiscrete ? "bar" : "dots", `${earning} of each step`, earning, rewards),
  ];
  return { summary, warnings: warnings.filter((warning) => !model.warnings.includes(warning)), pictures };
}
