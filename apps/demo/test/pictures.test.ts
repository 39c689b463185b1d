import { expect, test } from "vitest";
import { gridOf } from "../src/worker/pictures/grid.js";
import { drawable, drawableSet } from "../src/worker/pictures/picture.js";

const statesNamed = (names) => ({ stateCount: names.length, stateName: (state) => names[state] });
const chart = (points) => ({ type: "line", title: "", xLabel: "", yLabel: "", points });

test.each(["[X,Y]", '{"a":X,"b":Y}', "(a=X,b=Y)", "X and Y", "X/Y"])("states named like %s lie on a grid", (form) => {
  const names = [0, 1, 2].flatMap((x) => [-1, 5].map((y) => form.replace("X", x).replace("Y", y)));
  expect(gridOf(statesNamed([...names, "end"])).cells[3]).toEqual({ state: 3, x: 1, y: 5 });
});

test.each([[["a", "b", "c"]], [["[0,0,1]", "[0,1,1]", "[1,0,0]", "[1,1,0]"]], [["s_1", "s_2", "s_3"]]])(
  "the states %j do not",
  (names) => {
    expect(gridOf(statesNamed(names))).toBeUndefined();
  },
);

test("a huge chart is thinned, and says so", () => {
  const { points, note } = drawable(chart(Array.from({ length: 200_000 }, (_, x) => ({ x, y: x || Infinity }))));
  expect(points.length).toBeLessThanOrEqual(1500);
  expect(points.at(-1).x).toBeGreaterThan(199_000);
  expect(note).toMatch(/Infinite.*sample/);
});

test("pictures that stand together give a group one colour", () => {
  const of = (...groups) => chart(groups.map((group, x) => ({ x, y: 0, group })));
  const [first, second] = drawableSet([of("stay", "hunt"), of("hunt", "desert", "stay")]);
  expect(first.groups).toEqual(second.groups);
});
