// Selling an asset (3.4.2, example 7.2.8): an offer comes each period, and waiting has a cost.
import {
  type BuiltModel,
  type Chart,
  formatAmount,
  formatFigure,
  type ModelContext,
  type ModelPlugin,
  modelFunction,
  type ParameterDeclarations,
  type ParameterValues,
  parameterError,
  poseProblem,
  type Report,
  requireAtMost,
} from "@mdpkit/core";
import { type Row, readTransitions, stoppingModel, stops } from "./chain.js";
import { readEpochs, reportOn, switchPoint } from "./reading.js";

const parameters = {
  offers: { type: "numbers", default: [90, 100, 110, 120, 130], unit: "money", help: "The offers that may come." },
  probabilities: {
    type: "numbers",
    min: 0,
    max: 1,
    help: "The chance of each offer, or with transitions of each first offer. By default, all are alike.",
  },
  transitions: {
    type: "json",
    help: "For each offer, the chances of the next. By default, offers are independent.",
  },
  fee: { type: "number", min: 0, default: 0, unit: "money", help: "Paid on selling." },
  carryingCost: { type: "number", min: 0, default: 3, unit: "money a period", help: "Paid while waiting." },
  recall: { type: "boolean", default: false, help: "Earlier offers stay open, so the best so far can be taken." },
} as const satisfies ParameterDeclarations;

type Values = ParameterValues<typeof parameters>;

export interface AssetSellingDetails {
  /** The least offer to accept, in the first period; null where none is, or the rule is no threshold. */
  readonly threshold: number | null;
  /** The same for each period of a finite horizon, where every period has a threshold. */
  readonly periods?: readonly { readonly threshold: number | null }[];
  /** At the first epoch. */
  readonly accepted: readonly number[];
}

const CRITERIA = ["total", "discounted", "finite-horizon"] as const;
const MOST_TRANSITIONS = 25_000_000;
const MOST_SPELLS = 6;

/** Which offer to accept. */
export function assetSelling(): ModelPlugin<typeof parameters, AssetSellingDetails> {
  const description = "Which offer should I accept, when waiting for a better one costs money?";
  const usualProblem = { criterion: "total" } as const;
  return {
    kind: "model",
    name: "asset-selling",
    description,
    parameters,
    usualProblem,
    criteria: CRITERIA,
    build,
    run,
  };
}

export const solveAssetSelling = /* @__PURE__ */ modelFunction(assetSelling);

function build(values: Values, context: ModelContext): BuiltModel {
  const { offers, fee, carryingCost, recall, transitions } = values;
  const { probabilities = offers.map(() => `1/${offers.length}`) } = values;
  if (new Set(offers).size < offers.length) throw parameterError("offers", "lists an offer twice. List each once");
  if (probabilities.length !== offers.length) {
    throw parameterError("probabilities", `needs ${offers.length} figures, one for each offer`);
  }
  if (recall && transitions !== undefined) {
    throw parameterError("recall", "needs independent offers. Leave it out, or leave out transitions");
  }
  if (transitions === undefined)
    requireAtMost(offers.length ** 2, MOST_TRANSITIONS, "transitions", "Group the offers.");
  const rows = transitions === undefined ? undefined : readTransitions(transitions, offers);
  const independent = (state: number): Row =>
    probabilities.map((probability, next) => [recall && offers[next] < offers[state] ? state : next, probability]);
  const proceeds = (state: number): number => offers[state] - fee;
  const model = stoppingModel<number | string>(
    {
      states: [...offers, "sold"],
      actions: ["sell", "wait"],
      row: (state) => rows?.[state] ?? independent(state),
      payoff: proceeds,
      carryingCost: () => carryingCost,
      finalPayoff: proceeds,
    },
    rows ? "transitions" : "probabilities",
  );
  const initial = Object.fromEntries(probabilities.map((probability, state) => [model.stateName(state), probability]));
  return {
    model,
    problem: poseProblem(
      { name: "asset-selling", criteria: CRITERIA },
      { criterion: "total", initial },
      context.problem,
    ),
  };
}

async function run(values: Values, context: ModelContext): Promise<Report<AssetSellingDetails>> {
  const { model, problem } = build(values, context);
  const solution = await context.solve(model, problem);
  const { offers } = values;
  const rising = [...offers.keys()].sort((a, b) => offers[a] - offers[b]);
  const limits = await readEpochs(
    solution,
    ({ choices, weights }) => {
      const first = weights ? undefined : switchPoint(rising.map((state) => stops(choices, state)));
      return first === undefined ? undefined : (offers[rising[first]] ?? null);
    },
    context.signal,
  );
  const accepted = rising.filter((state) => stops(solution.rule.choices, state)).map((state) => offers[state]);
  const worth = `That brings in ${formatAmount(solution.objective as number)} on average, after costs.`;
  if (limits.includes(undefined)) {
    return reportOn(
      solution,
      `No threshold describes which offers to accept; see the table. ${worth}`,
      { threshold: null, accepted },
      false,
    );
  }
  const thresholds = limits as (number | null)[];
  const rule = solution.epochs ? describeEpochs(thresholds) : `Accept ${describeThreshold(thresholds[0])}.`;
  const periods = thresholds.map((threshold) => ({ threshold }));
  const details = { ...periods[0], accepted, ...(solution.epochs && { periods }) };
  const charts = (): Chart[] => {
    if (!solution.epochs) {
      const points = rising.map((state) => ({ x: offers[state], y: solution.value(offers[state]) }));
      return [{ type: "line", title: "What an offer in hand is worth", xLabel: "Offer", yLabel: "Value", points }];
    }
    const points = thresholds.flatMap((y, epoch) => (y === null ? [] : [{ x: epoch + 1, y }]));
    return [{ type: "step", title: "The least offer to accept", xLabel: "Period", yLabel: "Offer", points }];
  };
  return { ...reportOn(solution, `${rule} ${worth}`, details, true), charts };
}

function describeThreshold(threshold: number | null): string {
  return threshold === null ? "no offer" : `an offer of ${formatFigure(threshold, 15)} or more`;
}

function describeEpochs(thresholds: (number | null)[]): string {
  const starts = [...thresholds.keys()].filter((epoch) => thresholds[epoch] !== thresholds[epoch - 1]);
  const spells = starts.map((start, i) => {
    const end = starts[i + 1] ?? thresholds.length;
    const periods = end === start + 1 ? `period ${end}` : `periods ${start + 1} to ${end}`;
    return `${describeThreshold(thresholds[start])} in ${periods}`;
  });
  const told = spells.length > MOST_SPELLS ? `${spells[0]}, changing by steps to ${spells.at(-1)}` : spells.join(", ");
  return `Accept ${told}; after that, sell whatever the offer.`;
}
