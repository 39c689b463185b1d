import { MdpError } from "../errors.js";
import { negate, negateAll } from "../numbers.js";
import { quote, quoteList } from "../text.js";
import { checkObjective } from "./checks.js";
import { costNames } from "./lookup.js";
import type { Model, Objective, Stage } from "./types.js";

/** The same numbers, read as rewards to maximise or as costs to minimise. */
export function withObjective<S, A>(model: Model<S, A>, objective: Objective): Model<S, A> {
  return checkObjective(objective) === model.objective ? model : Object.freeze({ ...model, objective });
}

/** The model with one of its named costs in place of the reward, and no terminal reward. */
export function withReward<S, A>(model: Model<S, A>, name: string): Model<S, A> {
  const names = costNames(model);
  if (!names.includes(name)) {
    const known = names.length > 0 ? `Use one of ${quoteList(names)}.` : "It has only its one reward.";
    throw new MdpError("invalid-problem", `The model has no reward named ${quote(name)}. ${known}`);
  }
  const bare = { ...model, terminalRewards: undefined, writtenTerminalRewards: undefined };
  return changeStages(bare, ({ costs, timing, written, rewards: { length } }) => {
    const rewards = costs.get(name) ?? new Float64Array(length);
    return {
      rewards,
      timing: timing && { ...timing, rewardRates: timing.costRates.get(name) ?? new Float64Array(length) },
      written:
        written &&
        ((choice) => ({
          reward: rewards[choice],
          outcomes: written(choice).outcomes.map((outcome) => ({ ...outcome, reward: 0 })),
        })),
    };
  });
}

/** The model itself if it maximises; otherwise the one that maximises its negated costs. */
export function maximising<S, A>(model: Model<S, A>): Model<S, A> {
  if (model.objective === "max") return model;
  const { terminalRewards, writtenTerminalRewards: writtenTerminal } = model;
  const flipped: Model<S, A> = {
    ...model,
    objective: "max",
    terminalRewards: terminalRewards && negateAll(terminalRewards),
    writtenTerminalRewards: writtenTerminal && new Map([...writtenTerminal].map(([s, cost]) => [s, negate(cost)])),
  };
  return changeStages(flipped, ({ rewards, timing, written }) => ({
    rewards: negateAll(rewards),
    timing: timing && { ...timing, rewardRates: negateAll(timing.rewardRates) },
    written:
      written &&
      ((choice) => {
        const { reward, outcomes } = written(choice);
        return { reward: negate(reward), outcomes: outcomes.map((o) => ({ ...o, reward: negate(o.reward) })) };
      }),
  }));
}

function changeStages<S, A>(model: Model<S, A>, change: (stage: Stage<A>) => Partial<Stage<A>>): Model<S, A> {
  const { epochs } = model;
  const changed = <T extends Stage<A>>(stage: T): T => ({ ...stage, ...change(stage) });
  return Object.freeze({
    ...changed(model),
    epochs: epochs && { listed: epochs.listed, at: (epoch: number) => changed(epochs.at(epoch)) },
  });
}
