/** The most that the reduction's own rounding can move the figure of a policy that matters. */
import { targetError } from "@mdpkit/core";
import type { DiscreteAnswer, DiscreteTask } from "../discrete-task.js";
import { largest, type Perturbation } from "./perturbation.js";
import { discountedShift } from "./residuals.js";

/** A shift under this share of the error allowed is not worth another solve. */
const NEGLIGIBLE = 1 / 16;
/** The relative change in the rewards with which the optimum's sensitivity to them is measured. */
const NUDGE = 2 ** -30;

export async function roundingShift(
  discrete: DiscreteTask,
  answer: DiscreteAnswer,
  perturbation: Perturbation,
): Promise<number> {
  const { task } = discrete;
  const { ofVisits } = perturbation;
  if (task.problem.reach !== undefined) return ofVisits;
  const isConstrained = task.constraints.length > 0;
  const exposure = isConstrained ? pricedSizes(answer, perturbation) : exposures(discrete, perturbation);

  let shift = ofVisits * mostEarned(discrete, exposure);
  if (task.criterion === "discounted" && !isConstrained) {
    shift = Math.min(shift, discountedShift(discrete, answer, perturbation));
  }
  if (task.criterion === "total" && hasOneSign(discrete.model.rewards)) {
    shift = oneSignedShift(discrete, answer, exposure, ofVisits);
  }
  if (shift <= NEGLIGIBLE * targetError(task, answer.roundingFloor)) return shift;
  if (!isConstrained) return Math.min(shift, await measuredShift(discrete, answer, exposure, ofVisits));
  const most = await discrete.solveWith(exposure);
  return Math.min(shift, ofVisits * (largest(most.figures) + most.errorBound));
}

/** For each choice: an amount that, times the error of the visits, covers both that error and its reward's own. */
function exposures({ model }: DiscreteTask, { ofChoice, ofVisits, sizes }: Perturbation): Float64Array {
  return sizes().map((size, choice) => Math.abs(model.rewards[choice]) + (size * ofChoice[choice]) / ofVisits);
}

/** Under constraints each level may move, and moves the optimum by its shadow price times as much. */
function pricedSizes({ constraints = [] }: DiscreteAnswer, { sizes }: Perturbation): Float64Array {
  return constraints.reduce((sum, { cost, shadowPrice }) => {
    const size = sizes(cost);
    return sum.map((before, choice) => before + Math.max(1, Math.abs(shadowPrice)) * size[choice]);
  }, sizes());
}

/** No policy earns more than this from rewards that are not negative. */
function mostEarned({ reduction: { lost, clock } }: DiscreteTask, rewards: Float64Array): number {
  if (lost) return largest(lost.map((share, choice) => rewards[choice] / share));
  return clock ? largest(rewards) : Infinity;
}

function hasOneSign(rewards: Float64Array): boolean {
  return rewards.every((reward) => reward >= 0) || rewards.every((reward) => reward <= 0);
}

/** Where nothing cancels, a total has the relative error of its terms. */
function oneSignedShift(
  { model }: DiscreteTask,
  answer: DiscreteAnswer,
  exposure: Float64Array,
  error: number,
): number {
  const ratio = largest(
    model.rewards.map((reward, choice) => (reward === 0 ? 0 : exposure[choice] / Math.abs(reward))),
  );
  const size = largest(answer.figures.map((value) => (Number.isFinite(value) ? Math.abs(value) : 0)));
  return error * ratio < 0.5 ? 2 * error * ratio * (size + 2 * answer.errorBound) : Infinity;
}

/**
 * The optimum is convex in the rewards. So raising each by θ times its exposure moves the optimum at least θ/error
 * times as far as rounding can. This looks only at policies that are nearly optimal.
 */
async function measuredShift(
  { model, solveWith, task }: DiscreteTask,
  { figures, errorBound }: DiscreteAnswer,
  exposure: Float64Array,
  error: number,
): Promise<number> {
  const nudge = Math.max(NUDGE, 64 * error);
  const isFree = (reward: number): boolean => reward === 0 && task.criterion === "total";
  const nudged = (side: number): Promise<DiscreteAnswer> =>
    solveWith(model.rewards.map((reward, choice) => (isFree(reward) ? 0 : reward + side * nudge * exposure[choice])));
  if (figures.includes(Infinity)) {
    const lowered = await nudged(-1);
    if (figures.some((figure, state) => figure === Infinity && lowered.figures[state] < Infinity)) return Infinity;
  }
  const raised = await nudged(1);
  const moved = largest(raised.figures.map((figure, s) => (figure === figures[s] ? 0 : Math.abs(figure - figures[s]))));
  // The factor covers the rounding of the nudged rewards themselves.
  return 1.01 * (error / nudge) * (moved + raised.errorBound + 2 * errorBound);
}
