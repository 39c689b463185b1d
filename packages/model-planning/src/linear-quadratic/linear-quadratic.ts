import {
  MdpError,
  type ModelFunction,
  type ModelPlugin,
  modelFunction,
  type Problem,
  parameterError,
  poseProblem,
  toNumber,
} from "@mdpkit/core";
import { regulatorParameters } from "./parameters.js";

interface Feedback {
  /** K, by rows: the control is −K times the state. */
  readonly gainMatrix: readonly (readonly number[])[];
  /** P, by rows: apart from noise, the cost from state x on is xᵀPx. */
  readonly costMatrix: readonly (readonly number[])[];
}

/** The first period's figures. */
export interface LinearQuadraticDetails extends Feedback {
  /** The control to apply now. */
  readonly control: readonly number[];
  /** Every period of a finite horizon. */
  readonly periods?: readonly Feedback[];
}

const USUAL = { criterion: "total" } as const;

/** The linear regulator (3.5.4). It needs no solver, and loads its matrix library on first use. */
export function linearQuadratic(): ModelPlugin<typeof regulatorParameters, LinearQuadraticDetails> {
  return {
    kind: "model",
    name: "linear-quadratic",
    description: "How hard should I steer a linear system back to its target? The default figures are ours.",
    parameters: regulatorParameters,
    usualProblem: USUAL,
    criteria: ["total", "average", "discounted", "finite-horizon"],
    run: async (given, context) => {
      const problem = poseProblem(linearQuadratic(), USUAL, context.problem);
      checkProblem(problem);
      if (context.options.exact || context.options.solver) {
        throw new MdpError(
          "unsupported",
          "The model linear-quadratic has its own recursion, in floating point. Name no solver, and leave out exact.",
        );
      }
      if (given.finalCost !== undefined && !problem.horizon)
        throw parameterError("finalCost", "needs a horizon. Give one");
      const { regulate } = await import("./regulate.js");
      return regulate(given, problem, context);
    },
  };
}

export const solveLinearQuadratic: ModelFunction<typeof regulatorParameters, LinearQuadraticDetails> =
  /* @__PURE__ */ modelFunction(linearQuadratic);

/** No solve checks this problem, so the model must. */
function checkProblem({ criterion, horizon, discount, ...others }: Problem): void {
  const refuse = (fault: string): never => {
    throw new MdpError("invalid-problem", `The model linear-quadratic ${fault}.`);
  };
  for (const field of Object.keys(others)) refuse(`takes no ${field}. Leave it out`);
  if (criterion === "finite-horizon" ? !(Number.isInteger(horizon) && Number(horizon) >= 1) : horizon !== undefined) {
    refuse("takes a horizon under finite-horizon only, and there needs a whole number, 1 or more");
  }
  const factor = toNumber(discount ?? 1);
  const allowed = { discounted: factor >= 0 && factor < 1, "finite-horizon": factor >= 0 && factor <= 1 };
  if (!(allowed[criterion as keyof typeof allowed] ?? factor === 1)) {
    refuse("takes a discount from 0 to below 1 under discounted, up to 1 with a horizon, and none otherwise");
  }
}
