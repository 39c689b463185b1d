import {
  createRegistry,
  createTask,
  fromJson,
  type Model,
  type Plugin,
  type ReductionPlugin,
  type Registry,
  refusalOf,
  type Solution,
  type SolveOptions,
  type SolverPlugin,
} from "@mdpkit/core";
import { attempt, describeError, type Fault, type Findings, fault, type Outcome, refusalCode } from "../findings.js";
import { faultsOf } from "./judge.js";
import { type Truth, truthOf } from "./judge-exactly.js";
import { waysToSolve } from "./random-trials.js";
import type { Trial } from "./trial.js";

/** Puts problems to one solver or reduction, through a registry, as a user's program would. */
export class Examiner {
  private readonly registry: Registry;
  /** After one solve that never ends, each of the rest would only take as long. */
  private hasHung = false;

  constructor(
    readonly plugin: SolverPlugin | ReductionPlugin,
    others: readonly Plugin[],
    private readonly findings: Findings,
    private readonly timeout: number,
  ) {
    const rest = others.filter(({ kind, name }) => kind !== plugin.kind || name !== plugin.name);
    this.registry = createRegistry(
      plugin.kind === "solver" ? [plugin, rest] : [{ ...plugin, suitability: () => Number.MAX_VALUE }, rest],
    );
  }

  /** Solves a problem in every way, up to the first that shows a fault. */
  async examine(problem: Trial): Promise<{ trial: Trial; faults: Fault[] }> {
    let truth: Truth | undefined;
    for (const trial of this.hasHung ? [] : waysToSolve(problem, this.plugin)) {
      const taken = await attempt(() => this.takes(trial));
      if ("error" in taken) return { trial, faults: [fault("refusals", describeError(taken.error))] };
      if (!taken.value) continue;
      if (!trial.options || trial.options.exact) truth = truthOf(trial);
      const faults = await this.run(trial, truth);
      if (faults.length > 0) return { trial, faults };
    }
    return { trial: problem, faults: [] };
  }

  /** Whether a registry would hand it the trial. */
  takes({ model, problem, options }: Trial): boolean {
    const { plugin, registry } = this;
    const task = createTask(fromJson(model), problem, options);
    if (!plugin.criteria.includes(task.criterion)) return false;
    if (plugin.kind === "reduction" && registry.list("solver").some((solver) => !refusalOf(solver, task))) return false;
    const reason: unknown = refusalOf(plugin, task);
    if (reason === undefined) {
      if (Number.isFinite(plugin.suitability(task))) return true;
      throw new TypeError("suitability must give a finite number.");
    }
    if (typeof reason !== "string" || reason.trim() === "") {
      throw new TypeError(`declines gave ${JSON.stringify(reason)}. It must give a reason in words, or undefined.`);
    }
    if (!options) this.findings.declined++;
    return false;
  }

  solve(model: Model, { problem, options }: Trial, more: SolveOptions): Promise<Outcome<Solution>> {
    const solver = this.plugin.kind === "solver" ? this.plugin : undefined;
    return attempt(() => this.registry.solve(model, problem, { ...options, ...more, solver }));
  }

  private async run(trial: Trial, truth: Truth | undefined): Promise<Fault[]> {
    const model = fromJson(trial.model);
    const before = contentOf(model);
    const outcome = await this.solve(model, trial, { signal: AbortSignal.timeout(this.timeout) });
    const code = refusalCode(outcome);
    if (code === "aborted") {
      this.hasHung = true;
      return [fault("values", `it gives no answer within ${this.timeout} ms. End where rounding halts its progress.`)];
    }
    if (contentOf(model) !== before)
      return [fault("side-effects", "it writes to the model's arrays. Copy them first.")];
    // Some obstacles only show in the course of a solve.
    if (code === "unsupported") {
      this.findings.declined++;
      return [];
    }
    const faults = [...faultsOf(trial, truth, outcome)];
    if (faults.length === 0) this.findings.passed++;
    return faults;
  }
}

function contentOf({ stateOffsets, choiceOffsets, targets, probabilities, rewards, terminalRewards }: Model): string {
  return [stateOffsets, choiceOffsets, targets, probabilities, rewards, terminalRewards].join(";");
}
