// The pictures that any solution has, whatever its model.
import type { Solution, StateSpace } from "@mdpkit/core";
import { figureName } from "../../words/labels.js";
import { epochCount, likeliestAction, type Snapshot, snapshotOf } from "./decisions.js";
import { type Grid, gridOf } from "./grid.js";
import { drawableSet, MOST_CELLS, numbersIfAll, type Picture, SAMPLED, spread } from "./picture.js";

const MOST_STATES = 600;
const MOST_NAMES = 40;

interface Measure {
  readonly label: string;
  readonly figures: Float64Array;
}

export function solutionPictures(solution: Solution, epoch: number): Picture[] {
  const snapshot = snapshotOf(solution, epoch);
  const measure = measureOf(solution, snapshot);
  const grid = gridOf(solution.model);
  return drawableSet([
    ...(epochCount(solution) > 1 ? [byEpoch(solution)] : []),
    ...(grid ? onGrid(grid, snapshot, measure) : byState(solution, snapshot, measure)),
  ]);
}

/** Where every state has the same gain, it is the bias that tells them apart. */
function measureOf({ bias, problem, model, errorBound }: Solution, { figures }: Snapshot): Measure {
  const isLevel = figures.every((figure) => Math.abs(figure - figures[0]) <= 2 * errorBound);
  if (!bias || !isLevel) return { label: figureName(problem, model.objective), figures };
  return { label: `Extra ${model.objective === "min" ? "cost" : "reward"} (bias)`, figures: bias };
}

/** States lie along an axis as numbers, by name or, where names would crowd it, by their place in the table. */
function stateAxis(
  model: StateSpace,
  states: readonly number[],
): [label: string, places: readonly (number | string)[]] {
  const places = numbersIfAll(states.map((state) => model.stateName(state)));
  if (typeof places[0] === "number" || places.length <= MOST_NAMES) return ["State", places];
  return ["State, by its row in the table", states.map((state) => state + 1)];
}

function byState({ model }: Solution, snapshot: Snapshot, { label, figures }: Measure): Picture[] {
  const states = spread(model.stateCount, MOST_STATES);
  const [xLabel, xs] = stateAxis(model, states);
  const actions = numbersIfAll(states.map((state) => likeliestAction(snapshot, state)));
  const common = { xLabel, note: states.length < model.stateCount ? SAMPLED : undefined };
  const isNumbered = typeof xs[0] === "number";
  return [
    {
      ...common,
      type: "dots",
      title: "The action in each state",
      yLabel: "Action",
      points: xs.map((x, i) => ({ x, y: actions[i] })),
    },
    {
      ...common,
      type: isNumbered ? "line" : "bar",
      title: `${label} from each state`,
      yLabel: label,
      points: xs.map((x, i) => ({ x, y: figures[states[i]] })),
    },
  ];
}

function onGrid({ xLabel, yLabel, cells }: Grid, snapshot: Snapshot, { label, figures }: Measure): Picture[] {
  const heatMap = (title: string, groupLabel: string, groups: readonly (number | string)[]): Picture => {
    const points = cells.map(({ x, y }, i) => ({ x, y, group: groups[i] }));
    return { type: "heatmap", title, xLabel, yLabel, groupLabel, points };
  };
  const actions = numbersIfAll(cells.map(({ state }) => likeliestAction(snapshot, state)));
  const values = cells.map(({ state }) => figures[state]);
  return [heatMap("The action in each state", "Action", actions), heatMap(`${label} from each state`, label, values)];
}

function byEpoch(solution: Solution): Picture {
  const { model } = solution;
  const [epochs, states] = [spread(epochCount(solution), MOST_CELLS), spread(model.stateCount, MOST_CELLS)];
  const [yLabel, ys] = stateAxis(model, states);
  const cells = epochs.flatMap((before) => {
    const snapshot = snapshotOf(solution, before + 1);
    return states.map((state, i) => ({ x: before + 1, y: ys[i], action: likeliestAction(snapshot, state) }));
  });
  const actions = numbersIfAll(cells.map(({ action }) => action));
  return {
    type: "heatmap",
    title: "The action at each epoch",
    xLabel: "Epoch",
    yLabel,
    groupLabel: "Action",
    points: cells.map(({ x, y }, i) => ({ x, y, group: actions[i] })),
    note: epochs.length < epochCount(solution) || states.length < model.stateCount ? SAMPLED : undefined,
  };
}
