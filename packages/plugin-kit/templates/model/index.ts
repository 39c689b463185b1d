// A model to start from. Flags, help, forms and validation all come from its parameters.
import {
  type BuiltModel,
  defineModel,
  formatAmount,
  type ModelContext,
  type ModelPlugin,
  type ParameterDeclarations,
  type ParameterValues,
  poseProblem,
} from "@mdpkit/core";

const parameters = {
  income: { type: "number", min: 0, default: 10, unit: "dollars a week", help: "What a working machine earns." },
  failureChance: { type: "number", min: 0, max: 1, default: 0.1, help: "Its chance of breaking in a week." },
  repairCost: { type: "number", min: 0, default: 25, unit: "dollars", help: "The cost of a week's repair." },
} as const satisfies ParameterDeclarations;

const about = {
  name: "plugin-name",
  description: "Is a broken machine worth repairing?",
  criteria: ["discounted"],
  usualProblem: { criterion: "discounted", discount: 0.95 },
} as const;

export default function plugin(): ModelPlugin<typeof parameters, { repair: boolean }> {
  return {
    kind: "model",
    ...about,
    parameters,
    build,
    async run(given, context) {
      const { model, problem } = build(given, context);
      const solution = await context.solve(model, problem);
      const { errorBound, converged } = solution;
      const [repair, objective] = [solution.action("broken") === "repair", solution.value("working")];
      const summary = `${repair ? "Repair" : "Scrap"} it when it breaks. It is worth ${formatAmount(objective)}.`;
      return { summary, details: { repair }, objective, errorBound, converged, solution };
    },
  };
}

function build(given: ParameterValues<typeof parameters>, context: ModelContext): BuiltModel {
  const model = defineModel({
    states: ["working", "broken", "scrapped"],
    actions: (state) => ({ working: ["run"], broken: ["repair", "scrap"] })[state] ?? [],
    outcomes: (_state, action) => {
      if (action === "scrap") return [{ probability: 1, next: "scrapped" }];
      if (action === "repair") return [{ probability: 1, next: "working", reward: -given.repairCost }];
      return [
        { probability: given.failureChance, next: "broken", reward: given.income },
        { probability: 1 - given.failureChance, next: "working", reward: given.income },
      ];
    },
  });
  return { model, problem: poseProblem(about, { ...about.usualProblem, initial: { working: 1 } }, context.problem) };
}
