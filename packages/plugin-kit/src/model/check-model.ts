import {
  type Criterion,
  createRegistry,
  criteria,
  type ModelPlugin,
  type Plugin,
  type Problem,
  type Registry,
  type Report,
} from "@mdpkit/core";
import { namingFaults, requirePlugin } from "../declaration.js";
import {
  attempt,
  type Conformance,
  crashFaults,
  describeError,
  type Fault,
  Findings,
  fault,
  type Outcome,
  refusalCode,
} from "../findings.js";
import { edgesOf, parameterFaults } from "./parameters.js";
import { reportFaults } from "./report.js";

/** A setting that the model must answer. */
export interface ModelExample {
  readonly parameters?: Readonly<Record<string, unknown>>;
  readonly problem?: Partial<Problem>;
  /** The right objective, where it is known, to twelve figures. */
  readonly objective?: number;
}

export interface ModelCheckOptions {
  /** The solvers and reductions that it needs. */
  readonly plugins?: readonly (Plugin | readonly Plugin[])[];
  /** Besides its defaults. */
  readonly examples?: readonly ModelExample[];
}

const FIELDS_OF: Partial<Record<Criterion, Partial<Problem>>> = {
  "finite-horizon": { horizon: 3 },
  "n-discount": { order: 1 },
};

/**
 * Runs a model plugin at its defaults, on the examples, at the edges of its parameters and under each criterion, and
 * checks its declarations, reports, refusals and cancellation. Throws a `ConformanceError` if it fails.
 */
export async function checkModel(
  plugin: ModelPlugin,
  { plugins = [], examples = [] }: ModelCheckOptions = {},
): Promise<Conformance> {
  requirePlugin(plugin, "model");
  const { name } = plugin;
  const findings = new Findings(name);
  findings.add([...namingFaults(plugin), ...parameterFaults(plugin.parameters)]);
  const registry = createRegistry([plugin, plugins.flat().filter(({ kind }) => kind !== "model")]);
  const run = ({ parameters, problem }: ModelExample, signal?: AbortSignal): Promise<Outcome<Report>> =>
    attempt(() => registry.runModel(name, parameters, problem, { signal }));

  const usual = await run({});
  findings.record(await exampleFaults(plugin, registry, {}, usual), "At its defaults");
  for (const example of examples) {
    findings.record(await exampleFaults(plugin, registry, example, await run(example)), "On an example", example);
  }
  if ("error" in usual || !findings.isClean) return findings.conclude();

  for (const parameters of edgesOf(plugin.parameters)) {
    const outcome = await run({ parameters });
    if (refusalCode(outcome)) findings.declined++;
    else
      findings.record("error" in outcome ? crashFaults(outcome) : reportFaults(outcome.value), "At an edge", {
        parameters,
      });
  }
  for (const criterion of criteria) {
    const problem = { criterion, ...FIELDS_OF[criterion] };
    findings.record(criterionFaults(plugin, criterion, await run({ problem })), `Under ${criterion}`, { problem });
  }
  findings.record(cancellationFaults(await run({}, AbortSignal.abort())), "Cancelled");
  findings.record(repeatFaults(usual.value, await run({})), "Run again at its defaults");
  return findings.conclude();
}

async function exampleFaults(
  plugin: ModelPlugin,
  registry: Registry,
  example: ModelExample,
  outcome: Outcome<Report>,
): Promise<Fault[]> {
  if ("error" in outcome) return [fault("refusals", `it fails with ${describeError(outcome.error)}.`)];
  const faults = [...reportFaults(outcome.value)];
  if (faults.length > 0) return faults;
  const { objective = Number.NaN, errorBound } = outcome.value;
  const agrees = (other: number, slack: number): boolean =>
    objective === other || Math.abs(objective - other) <= errorBound + slack + 1e-12 * Math.abs(other);
  if (example.objective !== undefined && !agrees(example.objective, 0)) {
    return [
      fault("values", `its objective is ${objective}, which is not within ${errorBound} of ${example.objective}.`),
    ];
  }
  if (!plugin.build || Number.isNaN(objective)) return [];
  const exported = await attempt(async () => {
    const { model, problem } = await registry.buildModel(plugin.name, example.parameters, example.problem);
    return registry.solve(model, problem);
  });
  if ("error" in exported) return [fault("values", `what it builds fails with ${describeError(exported.error)}.`)];
  const { objective: built = objective, errorBound: slack } = exported.value;
  return agrees(built, slack)
    ? []
    : [fault("values", `its objective is ${objective}, and what it builds has ${built}.`)];
}

/** A model may refuse a criterion, but must not answer another question in its place. */
function* criterionFaults(plugin: ModelPlugin, criterion: Criterion, outcome: Outcome<Report>): Generator<Fault> {
  if ("error" in outcome) return yield* crashFaults(outcome);
  yield* reportFaults(outcome.value);
  const listed = [...(plugin.criteria ?? []), plugin.usualProblem?.criterion, outcome.value.solution?.criterion];
  if (listed.includes(criterion)) return;
  yield fault("refusals", "it answers, though it does not list this criterion. Pass context.problem to poseProblem.");
}

/** An answer in closed form is quicker than a look at the signal; a solve must not be. */
function* cancellationFaults(outcome: Outcome<Report>): Generator<Fault> {
  if ("error" in outcome ? refusalCode(outcome) === "aborted" : !outcome.value.solution) return;
  yield fault("cancellation", "it does not end as aborted. Solve with context.solve, and let its errors through.");
}

function* repeatFaults(first: Report, outcome: Outcome<Report>): Generator<Fault> {
  const gist = ({ summary, details, objective }: Report): string => JSON.stringify([summary, details, objective]);
  if ("value" in outcome && gist(outcome.value) === gist(first)) return;
  yield fault("side-effects", "it gives another answer. Keep no state between runs, and seed what is random.");
}
