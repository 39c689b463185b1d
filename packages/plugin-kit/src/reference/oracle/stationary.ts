// The infinite-horizon criteria, optimised by trying every deterministic stationary policy.
import { compare, type ExactValue, exact } from "../rational.js";
import type { JsonModel, JsonProblem } from "../types.js";
import { discountedValues, laurentTerms, totalValues } from "./chain.js";
import { type Choice, choicesOf, policyOf, type Step, senseOf } from "./choices.js";
import type { ExactOptimum, ExactResult } from "./result.js";

const MOST_POLICIES = 10_000;

interface Candidate extends Omit<ExactResult, "epochs"> {
  rule: Choice[];
}

/** The last Laurent term that the criterion compares. */
function orderOf({ criterion, order }: JsonProblem, states: number): number {
  if (criterion === "average") return -1;
  if (criterion === "blackwell") return states;
  if (criterion !== "n-discount") return 0;
  if (order === undefined) throw new Error("An n-discount problem needs an order.");
  return order;
}

export function evaluateStationary(steps: Step[], problem: JsonProblem): ExactResult {
  if (problem.criterion === "discounted") {
    if (problem.discount === undefined) throw new Error("A discounted problem needs a discount.");
    return { values: discountedValues(steps, exact(problem.discount)) };
  }
  const terms = laurentTerms(steps, orderOf(problem, steps.length));
  if (problem.criterion === "total") return { values: totalValues(steps, terms), terms };
  return { gain: terms[0], bias: terms[1], terms };
}

function allRules(choices: Choice[][]): Choice[][] {
  const count = choices.reduce((product, { length }) => product * length, 1);
  if (count > MOST_POLICIES) throw new Error(`${count} policies are too many to try.`);
  return choices.reduce<Choice[][]>((rules, own) => rules.flatMap((rule) => own.map((one) => [...rule, one])), [[]]);
}

/** The best of the figures that exist. */
function bestOf(figures: ExactValue[], sense: number): ExactValue {
  return figures.filter((figure) => figure !== undefined).sort((a, b) => sense * compare(b, a))[0];
}

function same(a: ExactValue, b: ExactValue): boolean {
  return a === undefined || b === undefined ? a === b : compare(a, b) === 0;
}

/** Those whose first vector is best in every state; of them, those whose second is; and so on. */
function lexicographicBest(all: Candidate[], depth: number, sense: number): Candidate[] {
  let left = all;
  for (let level = 0; level < depth; level++) {
    const vectorOf = ({ terms, values = [] }: Candidate): ExactValue[] => terms?.[level] ?? values;
    const vectors = left.map(vectorOf);
    const best = vectors[0].map((_, s) =>
      bestOf(
        vectors.map((vector) => vector[s]),
        sense,
      ),
    );
    left = left.filter((_, k) => vectors[k].every((figure, s) => same(figure, best[s])));
  }
  return left;
}

/** The total of a bias-optimal policy (section 10.4.2), unless another policy shows it to be unbounded. */
function optimalTotals(all: Candidate[], biasOptimal: Candidate[], sense: number): ExactValue[] {
  return all[0].rule.map((_, s) => {
    if (all.some(({ values }) => values?.[s] === sense * Infinity)) return sense * Infinity;
    return bestOf(
      biasOptimal.map(({ values }) => values?.[s]),
      sense,
    );
  });
}

function actionsOf(model: JsonModel, optimal: Candidate[]): ExactOptimum["actions"] {
  return Object.fromEntries(
    model.states.map((state, s) => [state, [...new Set(optimal.map(({ rule }) => rule[s].action))]]),
  );
}

export function solveStationary(model: JsonModel, problem: JsonProblem): ExactOptimum {
  const sense = senseOf(model);
  const all: Candidate[] = allRules(choicesOf(model)).map((rule) => ({ rule, ...evaluateStationary(rule, problem) }));
  const depth = problem.criterion === "discounted" ? 1 : orderOf(problem, model.states.length) + 2;
  const optimal = lexicographicBest(all, depth, sense);
  if (problem.criterion !== "total") {
    const [{ rule, ...figures }] = lexicographicBest(optimal, all[0].terms?.length ?? 1, sense);
    return { ...figures, policy: policyOf(model, rule), actions: actionsOf(model, optimal) };
  }
  const values = optimalTotals(all, optimal, sense);
  const attains = (candidate: Candidate): boolean => values.every((value, s) => same(value, candidate.values?.[s]));
  const { rule, terms } = optimal.find(attains) ?? all.find(attains) ?? optimal[0];
  const mayRefuse = optimal.some((candidate) => candidate.values?.includes(undefined));
  return { values, terms, mayRefuse, policy: policyOf(model, rule), actions: actionsOf(model, all.filter(attains)) };
}
