import { type Criterion, criteria, type Model } from "@mdpkit/core";
import type { EndComponents } from "./end-components.js";
import { waysToRest } from "./rests.js";

export interface CriterionAdvice {
  readonly criterion: Criterion;
  /** "caution" where it can be asked for, but the answer may be infinite or say little. */
  readonly fit: "yes" | "caution" | "no";
  /** A sentence or two. */
  readonly reason: string;
}

type Verdict = [fit: CriterionAdvice["fit"], reason: string];

export function adviseCriteria(model: Model, components: EndComponents): CriterionAdvice[] {
  return criteria.map((criterion) => {
    const [fit, reason] = verdict(model, components, criterion);
    return { criterion, fit, reason };
  });
}

function verdict(model: Model, components: EndComponents, criterion: Criterion): Verdict {
  if (model.epochs && criterion !== "finite-horizon") {
    return ["no", "The model's data change from epoch to epoch, which needs a finite horizon."];
  }
  if (model.time !== "discrete" && criterion !== "discounted" && criterion !== "average") {
    return ["no", "It needs a model in discrete time."];
  }
  switch (criterion) {
    case "finite-horizon":
      return ["yes", "It suits a known number of decisions. Give a horizon."];
    case "discounted":
      return ["yes", `Every value is finite. Give a ${model.time === "discrete" ? "discount" : "discount rate"}.`];
    case "total":
      return totalVerdict(model, components);
    case "average":
      return averageVerdict(model, components);
    case "bias":
      return ["yes", "Of the policies with the best average, it finds one that does best on the way there."];
    case "n-discount":
      return ["yes", "It breaks the ties that the bias leaves. Give an order."];
    case "blackwell":
      return ["yes", "It finds a policy that is best for every discount close enough to 1."];
  }
}

function averageVerdict({ rewards, timing }: Model, { count, inside }: EndComponents): Verdict {
  const lasts = (amounts?: Float64Array): boolean => amounts?.some((r, c) => r !== 0 && inside[c] === 1) === true;
  if (!lasts(rewards) && !lasts(timing?.rewardRates)) {
    return ["caution", "Every policy ends where nothing is earned or paid, so every average is 0."];
  }
  if (count === 1) return ["yes", "The best long-run average is the same from every state."];
  return ["yes", "The best long-run average may depend on the starting state."];
}

function totalVerdict(model: Model, { componentOf, inside }: EndComponents): Verdict {
  const { rewards } = model;
  const sign = model.objective === "max" ? 1 : -1;
  const repeats = (side: number): boolean => rewards.some((r, choice) => inside[choice] === 1 && side * r > 0);
  const [gains, losses] = [repeats(sign), repeats(-sign)];
  if (!gains && !losses) return ["yes", "Every policy ends where nothing is earned or paid, so every total is finite."];
  if (gains && losses) {
    return ["caution", "Both gains and losses can be repeated for ever, so totals may be infinite or undefined."];
  }
  if (gains) return ["caution", "A gain can be repeated for ever, so the best total is infinite from some states."];

  const stuck = componentOf.length - waysToRest(model).order.length;
  if (stuck === 0) return ["yes", "Some policy is sure to end its losses, so the best total is finite everywhere."];
  const where = stuck === componentOf.length ? "every state" : `${stuck} of the ${componentOf.length} states`;
  return ["caution", `From ${where}, losses may go on for ever under any policy, so the best total is infinite.`];
}
