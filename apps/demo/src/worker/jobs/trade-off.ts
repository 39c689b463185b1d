import { efficientFrontier, type FrontierOptions } from "@mdpkit/analysis";
import type { Question } from "../../question/types.js";
import { figureText } from "../../words/figures.js";
import { figureName } from "../../words/labels.js";
import { solve } from "../loading.js";
import { drawable, type Picture } from "../pictures/picture.js";
import type { JobContext } from "../protocol.js";
import { builtModel, solutionOf } from "../subjects/solved.js";

/** Less than a pixel. A large model has hundreds of finer corners, and each costs several solves. */
const TOLERANCE = 5e-4;

interface TradeOffRequest {
  readonly question: Question;
  readonly cost: string;
  readonly prefer: FrontierOptions["prefer"];
}

export interface TradeOff {
  readonly curve: Picture;
  /** Where the page's own answer lies, if it bounds this cost. */
  readonly answer?: { readonly x: number; readonly y: number };
  readonly columns: readonly string[];
  readonly rows: readonly (readonly string[])[];
}

/** The frontier between the objective and one named cost, with every constraint lifted. */
export async function tradeOff(
  { question, cost, prefer }: TradeOffRequest,
  { options }: JobContext,
): Promise<TradeOff> {
  const { constraints, objective } = await solutionOf(question, options);
  const { model, problem } = await builtModel(question, options);
  const free = { ...problem, constraints: undefined, policy: undefined };
  const { points: corners } = await efficientFrontier(solve, model, free, cost, {
    ...options,
    prefer,
    tolerance: TOLERANCE,
  });

  const xLabel = `${problem.criterion === "average" ? "Average" : "Discounted"} “${cost}”`;
  const yLabel = figureName(problem, model.objective);
  const points = corners.map(({ level, objective }) => ({ x: level, y: objective }));
  const level = constraints?.find((constraint) => constraint.cost === cost)?.level;
  return {
    curve: drawable({
      type: "line",
      title: `The best that can be had at each level of “${cost}”`,
      xLabel,
      yLabel,
      points,
    }),
    answer: level === undefined || objective === undefined ? undefined : { x: level, y: objective },
    columns: [xLabel, yLabel, "Shadow price"],
    rows: corners
      .toReversed()
      .map(({ level, objective, shadowPrice }) => [level, objective, shadowPrice].map((n) => figureText(n))),
  };
}
