import { runModel, standardRegistry } from "mdpkit";
import { expect, test } from "vitest";
import { solvers } from "../src/plugins.js";
import { answer } from "../src/worker/jobs/answer.js";
import { race } from "../src/worker/jobs/race.js";

const context = { options: {}, preview: () => {} };
const asking = (name, settings) => ({ subject: { kind: "plugin", name, parameters: {} }, settings });
const ownFile = (model, problem) => {
  const file = new File([JSON.stringify({ model, problem })], "model.json");
  return {
    subject: { kind: "files", uploads: [{ id: JSON.stringify(problem), file }], observations: false },
    settings: {},
  };
};

test("the list of solvers has every standard one, under its own name", async () => {
  const loaded = await Promise.all(solvers.map(async ({ load }) => (await load()).name));
  expect(loaded).toEqual(solvers.map(({ name }) => name));
  const standard = standardRegistry().list("solver");
  expect(loaded.sort()).toEqual(standard.map(({ name }) => name).sort());
});

test("a model that is given a horizon fetches backward induction", async () => {
  const { summary, solved } = await answer(asking("replacement", { horizon: "5" }), context);
  expect(solved.solver).toBe("backward-induction");
  expect(summary).toBe((await runModel("replacement", {}, { horizon: 5 })).summary);
});

const COIN = {
  states: ["toss", "won", "lost"],
  choices: [{ state: "toss", action: "go", reward: 3, costs: { risk: 1 }, next: { won: 0.25, lost: 0.75 } }],
  labels: { prize: ["won"] },
};

test.each([
  [{ reach: "prize" }, 0.25],
  [{ reach: "prize", horizon: 2 }, 0.25],
  [{ criterion: "blackwell" }, 0],
  [{ criterion: "total", policy: { toss: "go" } }, 3],
  [{ discount: 0.5, constraints: [{ cost: "risk", max: 2 }] }, 3],
])("a file that asks %j fetches the plugins for it", async (problem, objective) => {
  expect((await answer(ownFile(COIN, problem), context)).objective).toBeCloseTo(objective, 9);
});

test("in continuous time a race goes through the reduction, and a solver still says why it declines", async () => {
  const names = ["value-iteration", "policy-iteration", "policy-iteration:unichain", "backward-induction"];
  const lanes = await race({ question: asking("admission", {}), settings: {}, names }, context);
  const { objective } = await runModel("admission");
  for (const { result, trace } of lanes.slice(0, 3)) {
    expect(result.objective).toBeCloseTo(objective, 5);
    expect(trace.at(-1).errorBound).toBe(result.errorBound);
  }
  expect(lanes[3].refusal).toBe("declines: it does not take the average criterion.");
});
