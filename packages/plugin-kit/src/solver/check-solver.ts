import { criteria, type Plugin, type ReductionPlugin, type SolverPlugin } from "@mdpkit/core";
import { namingFaults, requirePlugin } from "../declaration.js";
import { type Conformance, Findings, fault } from "../findings.js";
import { findFault, type SamplingOptions } from "../sampling.js";
import { cancellationFaults } from "./cancellation.js";
import { Examiner } from "./examiner.js";
import { knownAnswers } from "./known-answers.js";
import { arbitraryTrial } from "./random-trials.js";
import type { KnownAnswer, Trial } from "./trial.js";

export interface SolverCheckOptions extends SamplingOptions {
  /** What its `context.solve` can use. A reduction needs at least one solver here. */
  readonly plugins?: readonly (Plugin | readonly Plugin[])[];
  /** Problems of your own, besides the kit's: above all where it takes few of those. */
  readonly knownAnswers?: readonly KnownAnswer[];
  /** The milliseconds after which a solve counts as never ending. By default 20,000. */
  readonly timeout?: number;
}

/**
 * Runs a solver and its variants, or a reduction, on known answers and random models, and checks its values, policy,
 * error bound, refusals and cancellation. Throws a `ConformanceError` if it fails.
 */
export async function checkSolver(
  plugin: SolverPlugin | ReductionPlugin,
  options: SolverCheckOptions = {},
): Promise<Conformance> {
  requirePlugin(plugin, "solver", "reduction");
  const results = [await checkMethod(plugin, options)];
  for (const variant of plugin.kind === "solver" ? (plugin.variants ?? []) : []) {
    results.push(await checkSolver(variant, options));
  }
  const total = (count: "passed" | "declined"): number => results.reduce((sum, result) => sum + result[count], 0);
  return { plugin: plugin.name, passed: total("passed"), declined: total("declined") };
}

async function checkMethod(plugin: SolverPlugin | ReductionPlugin, options: SolverCheckOptions): Promise<Conformance> {
  const { plugins = [], timeout = 20_000 } = options;
  const findings = new Findings(plugin.name);
  findings.add(namingFaults(plugin));
  const unknown = plugin.criteria.find((criterion) => !criteria.includes(criterion));
  if (unknown !== undefined) findings.add([fault("declaration", `There is no criterion ${unknown}.`)]);

  const examiner = new Examiner(plugin, plugins.flat(), findings, timeout);
  const known = [...knownAnswers(), ...(options.knownAnswers ?? [])];
  for (const { title, model, problem, expect } of known) {
    const { trial, faults } = await examiner.examine({ model, problem, expect });
    findings.add(faults, `On ${title}`, inputOf(trial));
  }
  for (const criterion of criteria.filter((criterion) => plugin.criteria.includes(criterion))) {
    for (const withPolicy of plugin.features?.includes("policy") ? [false, true] : [false]) {
      let failed: Trial | undefined;
      const found = await findFault(arbitraryTrial(criterion, withPolicy), options, async (problem) => {
        const { trial, faults } = await examiner.examine(problem);
        if (faults.length > 0) failed = trial;
        return faults;
      });
      if (found && failed) findings.add(found.faults, "On a random model", inputOf(failed));
    }
  }
  if (findings.isClean) findings.add(await cancellationFaults(examiner, known));
  if (findings.isClean && findings.passed === 0) {
    const advice = "Give knownAnswers that it takes, and the plugins that it needs.";
    findings.add([fault("refusals", `It solves none of the problems, so nothing was checked. ${advice}`)]);
  }
  return findings.conclude();
}

function inputOf({ model, problem, options }: Trial): Trial {
  return { problem, options, model };
}
