import { type Answer, type Context, createModel, type Model, type Task, type WrittenChoice } from "@mdpkit/core";

/**
 * With a horizon or a discount nothing is infinite, and a goal only stops the process. Its states keep their choices,
 * each now staying put for nothing, so the answer needs no mapping back.
 */
export async function solveStopped(task: Task, goal: Uint8Array, context: Context): Promise<Answer> {
  const { until: _until, reach: _reach, ...problem } = task.problem;
  const { rule, values, errorBound, roundingFloor, exact, epochs, warnings } = await context.solve(
    stoppedModel(task, goal),
    problem,
  );
  return { rule, values, errorBound, roundingFloor, exact, epochs, warnings };
}

function stoppedModel({ model, objective, problem }: Task, goal: Uint8Array): Model {
  const earns = problem.until !== undefined;
  const targets = model.targets.slice();
  const rewards = earns ? model.rewards.slice() : new Float64Array(model.rewards.length);
  const stopsAt = new Int32Array(rewards.length).fill(-1);
  for (const [state, isGoal] of goal.entries()) {
    if (!isGoal) continue;
    const [first, end] = [model.stateOffsets[state], model.stateOffsets[state + 1]];
    targets.fill(state, model.choiceOffsets[first], model.choiceOffsets[end]);
    rewards.fill(0, first, end);
    stopsAt.fill(state, first, end);
  }
  const { written: original } = model;
  const written =
    original &&
    ((choice: number): WrittenChoice => {
      if (stopsAt[choice] >= 0)
        return { reward: 0, outcomes: [{ target: stopsAt[choice], probability: 1, reward: 0 }] };
      const asWritten = original(choice);
      return earns
        ? asWritten
        : { reward: 0, outcomes: asWritten.outcomes.map((outcome) => ({ ...outcome, reward: 0 })) };
    });
  return createModel({
    states: model,
    stage: { ...model, targets, rewards, written },
    terminal: (state) => {
      if (!earns) return goal[state] * (objective === "max" ? 1 : -1) + 0;
      return goal[state] ? 0 : (model.writtenTerminalRewards?.get(state) ?? model.terminalRewards?.[state]);
    },
  });
}
