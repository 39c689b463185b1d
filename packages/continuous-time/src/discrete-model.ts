import { costNames, createModel, type Model, type SparseRows, type StateSpace } from "@mdpkit/core";
import { timingOf } from "./sojourns.js";

/** How each choice of a timed model becomes a choice in discrete time. */
export interface Recipe {
  /** Gives the choice's transitions: at most one more than it had. The added states follow the model's own. */
  row(state: number, choice: number, add: (target: number, probability: number) => void): void;
  /** What the choice earns in a step, from a lump sum and a rate. */
  amount(choice: number, lump: number, rate: number): number;
  /** Absorbing states to add. Each earns, a step, the rates of the choice given, or else nothing. */
  readonly added: readonly { readonly name: string; readonly choice?: number }[];
}

/** The discrete-time model of a recipe. States and choices keep their numbers and their names. */
export function discreteModel<S, A>(model: Model<S, A>, recipe: Recipe): Model<S, A> {
  const { rewardRates, costRates } = timingOf(model);
  const choiceCount = model.rewards.length;
  const measure = (lumps?: Float64Array, rates?: Float64Array): Float64Array => {
    const amounts = new Float64Array(choiceCount + recipe.added.length);
    for (let c = 0; c < choiceCount; c++) amounts[c] = recipe.amount(c, lumps?.[c] ?? 0, rates?.[c] ?? 0);
    for (const [i, { choice }] of recipe.added.entries()) {
      if (rates && choice !== undefined) amounts[choiceCount + i] = rates[choice];
    }
    return amounts;
  };
  return createModel({
    states: withAddedStates(model, recipe),
    stage: {
      ...transitions(model, recipe),
      rewards: measure(model.rewards, rewardRates),
      costs: new Map(costNames(model).map((name) => [name, measure(model.costs.get(name), costRates.get(name))])),
      action: (state, choice) => (choice < choiceCount ? model.action(state, choice) : null),
    },
    objective: model.objective,
    labels: model.labels,
  });
}

function transitions(model: Model, recipe: Recipe): Omit<SparseRows, "rewards"> {
  const stateCount = model.stateCount + recipe.added.length;
  const choiceCount = model.rewards.length + recipe.added.length;
  const stateOffsets = new Uint32Array(stateCount + 1);
  const choiceOffsets = new Uint32Array(choiceCount + 1);
  const targets = new Uint32Array(model.targets.length + choiceCount);
  const probabilities = new Float64Array(targets.length);
  let size = 0;
  const add = (target: number, probability: number): void => {
    if (probability <= 0) return;
    targets[size] = target;
    probabilities[size++] = probability;
  };
  for (let state = 0, choice = 0; state < stateCount; state++) {
    const isAdded = state >= model.stateCount;
    stateOffsets[state + 1] = isAdded ? choice + 1 : model.stateOffsets[state + 1];
    for (; choice < stateOffsets[state + 1]; choice++) {
      if (isAdded) add(state, 1);
      else recipe.row(state, choice, add);
      choiceOffsets[choice + 1] = size;
    }
  }
  return {
    stateOffsets,
    choiceOffsets,
    targets: targets.subarray(0, size),
    probabilities: probabilities.subarray(0, size),
  };
}

function withAddedStates<S>(states: StateSpace<S>, { added }: Recipe): StateSpace<S> {
  const own = states.stateCount;
  const indices = new Map<unknown, number>();
  const names = added.map(({ name: wanted }, i) => {
    let name = wanted;
    while (states.indexOfName(name) >= 0 || indices.has(name)) name += "'";
    indices.set(name, own + i);
    return name;
  });
  return {
    stateCount: own + names.length,
    state: (index) => (index < own ? states.state(index) : (names[index - own] as S)),
    stateName: (index) => (index < own ? states.stateName(index) : names[index - own]),
    indexOf: (state) => indices.get(state) ?? states.indexOf(state),
    indexOfName: (name) => indices.get(name) ?? states.indexOfName(name),
  };
}

/** Gives a choice's transitions to other states, as `weights` times `scale`, and what is left to its own state. */
export function addSlowedRow(
  { choiceOffsets, targets }: SparseRows,
  [state, choice]: [state: number, choice: number],
  weights: Float64Array,
  scale: number,
  add: (target: number, probability: number) => void,
): void {
  let leaving = 0;
  for (let t = choiceOffsets[choice]; t < choiceOffsets[choice + 1]; t++) {
    if (targets[t] === state) continue;
    add(targets[t], scale * weights[t]);
    leaving += scale * weights[t];
  }
  add(state, 1 - leaving);
}

/** The sum of a choice's `weights` to other states. */
export function leavingWeight(rows: SparseRows, state: number, choice: number, weights: Float64Array): number {
  let sum = 0;
  for (let t = rows.choiceOffsets[choice]; t < rows.choiceOffsets[choice + 1]; t++) {
    if (rows.targets[t] !== state) sum += weights[t];
  }
  return sum;
}

/** Calls `visit` for every choice, in order. */
export function forEachChoice({ stateOffsets }: SparseRows, visit: (state: number, choice: number) => void): void {
  for (let state = 0; state + 1 < stateOffsets.length; state++) {
    for (let choice = stateOffsets[state]; choice < stateOffsets[state + 1]; choice++) visit(state, choice);
  }
}

/** Σⱼ p(j)·figure(v(j) − v(s)) for a choice. Differences keep the digits that a large common part would take. */
export function meanChange(
  { choiceOffsets, targets, probabilities }: SparseRows,
  state: number,
  choice: number,
  values: Float64Array,
  figure: (change: number) => number = (change) => change,
): number {
  let sum = 0;
  for (let t = choiceOffsets[choice]; t < choiceOffsets[choice + 1]; t++) {
    sum += probabilities[t] * figure(values[targets[t]] - values[state]);
  }
  return sum;
}
