// Parking (7.3.7): drive towards a destination past places that are free at random, and walk as little as possible.
import {
  type BuiltModel,
  type Chart,
  defineModel,
  formatAmount,
  formatFigure,
  type ModelContext,
  type ModelPlugin,
  modelFunction,
  type Outcome,
  type ParameterDeclarations,
  type ParameterValues,
  poseProblem,
  type Report,
  requireAtMost,
} from "@mdpkit/core";
import { reportOn, switchPoint } from "./reading.js";

const parameters = {
  places: {
    type: "integer",
    min: 0,
    default: 50,
    unit: "places",
    help: "How far from the destination the search starts.",
  },
  freeProbability: { type: "number", min: 1e-9, max: 1, default: 0.1, help: "The chance that a place is free." },
} as const satisfies ParameterDeclarations;

type Values = ParameterValues<typeof parameters>;

export interface ParkingDetails {
  /** Take the first free place at most this far from the destination. Null where the rule is no threshold. */
  readonly parkWithin: number | null;
}

const MOST_STATES = 500_000;

/** When to take a free parking place. */
export function parking(): ModelPlugin<typeof parameters, ParkingDetails> {
  const description = "How near to my destination should I take a free parking place?";
  return { kind: "model", name: "parking", description, parameters, usualProblem: { criterion: "total" }, build, run };
}

export const solveParking = /* @__PURE__ */ modelFunction(parking);

function build({ places, freeProbability }: Values, context: ModelContext): BuiltModel {
  requireAtMost(2 * places + 3, MOST_STATES, "states", "Start fewer places away.");
  const arrival = (distance: number): Outcome<string>[] => [
    { next: `${distance}-free`, probability: freeProbability },
    { next: `${distance}-taken`, probability: 1 - freeProbability },
  ];
  const street = Array.from({ length: places + 1 }, (_, passed) => arrival(places - passed));
  const model = defineModel<string, string>({
    objective: "min",
    states: [...street.flat().map(({ next }) => next), "parked"],
    actions: (state) => {
      if (state === "parked") return [];
      if (state.startsWith("0-")) return [state === "0-free" ? "park" : "park-beyond"];
      return state.endsWith("free") ? ["park", "drive"] : ["drive"];
    },
    outcomes: (state, action) => {
      const distance = Number.parseInt(state, 10);
      if (action === "drive") return arrival(distance - 1);
      // Past the destination the first free place is best, and lies 1/p places on.
      return [{ next: "parked", probability: 1, reward: action === "park" ? distance : 1 / freeProbability }];
    },
  });
  const initial = Object.fromEntries(street[0].map(({ next, probability }) => [next, probability]));
  return { model, problem: poseProblem({ name: "parking" }, { criterion: "total", initial }, context.problem) };
}

async function run(values: Values, context: ModelContext): Promise<Report<ParkingDetails>> {
  const { model, problem } = build(values, context);
  const solution = await context.solve(model, problem);
  const distances = Array.from({ length: values.places + 1 }, (_, distance) => distance);
  const drivesOn = distances.map((distance) => solution.action(`${distance}-free`) === "drive");
  const firstPassed = solution.rule.weights ? undefined : switchPoint(drivesOn);
  const parkWithin = firstPassed === undefined ? null : firstPassed - 1;
  const summary = `${ruleOf(parkWithin, values.places)} The walk is ${formatAmount(solution.objective as number)} places on average.`;
  const charts = (): Chart[] => {
    const points = distances.flatMap((x) => [
      { x, y: x, group: "park here" },
      { x, y: solution.value(`${x}-taken`), group: "drive on" },
    ]);
    return [{ type: "line", title: "The walk to expect", xLabel: "Places to go", yLabel: "Places walked", points }];
  };
  return { ...reportOn(solution, summary, { parkWithin }, parkWithin !== null), charts };
}

function ruleOf(parkWithin: number | null, places: number): string {
  if (parkWithin === null) return "No one distance describes where to park; see the table.";
  if (parkWithin === places) return "Take the first free place that you see.";
  if (parkWithin === 0) return "Drive to the destination, then take the first free place.";
  const distance = parkWithin === 1 ? "1 place" : `${formatFigure(parkWithin)} places`;
  return `Drive on until you are ${distance} from the destination, then take the first free place.`;
}
