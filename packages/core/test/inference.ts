// Compiled by types.test.ts, and never run.
import { createRegistry, defineModel, fromSparse, type Model, type Solution } from "../src/index.js";

type Same<A, B> = (<T>() => T extends A ? 1 : 2) extends <T>() => T extends B ? 1 : 2 ? true : false;
declare function typeOf<Found>(value: Found): { is<Wanted>(proof: Same<Found, Wanted>): void };
const { solve } = createRegistry([]);

const shop = defineModel({
  states: [0, 1],
  actions: (stock) => [0, 1].filter((order) => stock + order <= 1),
  outcomes: (stock, order) => [{ probability: 1, next: stock + order, reward: -order }],
});
typeOf(shop).is<Model<number, number>>(true);

const discounted = await solve(shop, { criterion: "discounted", discount: 0.9 });
typeOf(discounted.action(0)).is<number | null>(true);
typeOf(discounted.values[0]).is<number>(true);
typeOf((await solve(shop, { criterion: "average" })).gain[0]).is<number>(true);
// @ts-expect-error A state is a number.
discounted.value("0");
// @ts-expect-error There is no such criterion.
solve(shop, { criterion: "best" });

const machine = defineModel({
  start: [{ age: 0, broken: false }],
  actions: ({ broken }) => (broken ? [] : (["keep", "replace"] as const)),
  outcomes: ({ age }, action) => [{ probability: 1, next: { age: action === "keep" ? age + 1 : 0, broken: age > 3 } }],
  labels: { old: ({ age }) => age > 2 },
});
const total = await solve(machine, { criterion: "total" });
typeOf(total.action({ age: 1, broken: true })).is<"keep" | "replace" | null>(true);

defineModel({
  states: [[0, 0]],
  actions: () => ["go"],
  // @ts-expect-error `next` is a state.
  outcomes: () => [{ probability: 1, next: "home" }],
});

const indices = new Int32Array(2);
const rows = { stateOffsets: indices, choiceOffsets: indices, targets: [0], probabilities: [1], rewards: [1] };
typeOf(fromSparse(rows)).is<Model<number, number>>(true);

export const anyModel: Model = machine;
export const anySolution: Solution = total;

// A literal in `next` keeps its type.
defineModel({ states: ["a", "b"] as const, actions: () => ["x"], outcomes: () => [{ probability: 1, next: "a" }] });
defineModel({
  states: ["a", "b"] as const,
  actions: () => ["x"],
  outcomes: (_state, _action) => [{ probability: 1, next: "a" }],
});
