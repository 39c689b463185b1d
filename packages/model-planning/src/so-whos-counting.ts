import {
  type BuiltModel,
  defineModel,
  formatFigure,
  type ModelContext,
  type ModelFunction,
  type ModelPlugin,
  modelFunction,
  type Outcome,
  type ParameterDeclarations,
  type ParameterValues,
  type Report,
  type Solution,
} from "@mdpkit/core";
import { figuresOf, fixedProblem } from "./reports.js";

const parameters = {
  places: { type: "integer", min: 2, max: 9, default: 5, unit: "digits", help: "The length of the number to fill in." },
} as const satisfies ParameterDeclarations;

export interface SoWhosCountingDetails {
  /**
   * With 2, 3, … places free: a digit below the first threshold goes in the lowest free place, one between the first and
   * the second in the next, and so on. `null` where the policy does not follow thresholds.
   */
  readonly thresholds: readonly (readonly number[])[] | null;
  /** The mean number where digits are placed at random. */
  readonly randomPlay: number;
}

type Given = ParameterValues<typeof parameters>;

const DIGITS = [0, 1, 2, 3, 4, 5, 6, 7, 8, 9];
const LETTERS = "abcdefghi";
const NAME = "so-whos-counting";

/** Place each random digit as it comes, to make the largest number (1.7). */
export function soWhosCounting(): ModelPlugin<typeof parameters, SoWhosCountingDetails> {
  return {
    kind: "model",
    name: NAME,
    description: "Where should each random digit go, to make the largest number?",
    parameters,
    usualProblem: { criterion: "finite-horizon" },
    build,
    run,
  };
}

export const solveSoWhosCounting: ModelFunction<typeof parameters, SoWhosCountingDetails> =
  /* @__PURE__ */ modelFunction(soWhosCounting);

/** Places are lettered from the left. A state is the free places and the digit spun, such as `ace5`. */
function build({ places }: Given, context: ModelContext): BuiltModel {
  const spin = (free: string): Outcome<string>[] =>
    free === ""
      ? [{ probability: 1, next: "end" }]
      : DIGITS.map((digit) => ({ probability: "1/10", next: free + digit }));
  const model = defineModel({
    start: ["start"],
    actions: (state) => (state === "start" ? ["spin"] : state === "end" ? [] : [...state.slice(0, -1)]),
    reward: (state, place) => (state === "start" ? 0 : Number(state.at(-1)) * worthOf(place, places)),
    outcomes: (state, place) =>
      spin(state === "start" ? LETTERS.slice(0, places) : state.slice(0, -1).replace(place, "")),
  });
  const usual = { criterion: "finite-horizon", horizon: places + 1, initial: { start: 1 } } as const;
  return { model, problem: fixedProblem(NAME, usual, context.problem, "the game is one spin for each place") };
}

function worthOf(place: string, places: number): number {
  return 10 ** (places - 1 - LETTERS.indexOf(place));
}

async function run(given: Given, context: ModelContext): Promise<Report<SoWhosCountingDetails>> {
  const { places } = given;
  const { model, problem } = build(given, context);
  const solution = await context.solve(model, problem);
  const found = Array.from({ length: places - 1 }, (_, i) => readThresholds(solution, places, i + 2));
  const thresholds = followsThresholds(solution, places, found) ? found : null;
  const randomPlay = (10 ** places - 1) / 2;
  const all = LETTERS.slice(0, places);
  const opening = [...all].reverse().flatMap((place) => {
    const digits = DIGITS.filter((digit) => solution.action(all + digit, 2) === place);
    const range = digits.length > 1 ? `${digits[0]} to ${digits.at(-1)}` : digits[0];
    return digits.length > 0 ? [`${range} in the ${worthOf(place, places).toLocaleString("en-US")}s`] : [];
  });
  const rule = thresholds
    ? `Put a first digit of ${opening.join(", ")}; place later ones by the thresholds in the details.`
    : "The policy follows no thresholds: see the table.";
  const mean = formatFigure(solution.objective as number, places + 4);
  const points = (thresholds ?? []).flatMap((limits, i) =>
    DIGITS.map((x) => ({ x, y: i + 2, group: 1 + limits.filter((limit) => x > limit).length })),
  );
  return {
    summary: `${rule} The number averages ${mean}, against ${randomPlay.toLocaleString("en-US")} at random.`,
    details: { thresholds, randomPlay },
    ...figuresOf(solution),
    needsTable: !thresholds,
    charts: () => [
      {
        ...{ type: "heatmap", title: "Where to put a digit", xLabel: "Digit", yLabel: "Places free" },
        ...{ groupLabel: "Free place, from the right", points },
      },
    ],
  };
}

/** With the lowest `count` places free: the digits at which two neighbouring places are equally good. */
function readThresholds(solution: Solution, places: number, count: number): number[] {
  const free = LETTERS.slice(places - count, places);
  const afterFilling = (place: string): number =>
    DIGITS.reduce((sum, digit) => sum + solution.value(free.replace(place, "") + digit, places - count + 3), 0) / 10;
  return Array.from({ length: count - 1 }, (_, rank) => {
    const [low, high] = [free[count - 1 - rank], free[count - 2 - rank]];
    const digit = (afterFilling(low) - afterFilling(high)) / (worthOf(high, places) - worthOf(low, places));
    return Number(digit.toPrecision(6));
  });
}

function followsThresholds(solution: Solution, places: number, thresholds: readonly number[][]): boolean {
  const { model } = solution;
  const states = Array.from({ length: model.stateCount }, (_, state) => model.stateName(state));
  return states.every((state) => {
    const [free, digit] = [state.slice(0, -1), Number(state.at(-1))];
    if (Number.isNaN(digit) || free.length < 2) return true;
    const limits = thresholds[free.length - 2];
    return solution.actionProbabilities(state, places - free.length + 2).every(({ action }) => {
      const rank = free.length - 1 - free.indexOf(action as string);
      return digit >= (limits[rank - 1] ?? 0) && digit <= (limits[rank] ?? 9);
    });
  });
}
