import { rmSync } from "node:fs";
import { join } from "node:path";
import type { SparseRows } from "@mdpkit/core";
import { generate, type Recipe } from "./models/catalogue.js";
import { writeArrays } from "./models/files.js";
import { type Label, type Outcome, resultOf, type SuiteResults, type Target } from "./results.js";

export interface Settings {
  readonly quick: boolean;
  /** Names to keep, in which `*` stands for anything. By default, all. */
  readonly model?: readonly string[];
  readonly solver?: readonly string[];
  readonly plugin: readonly string[];
  /** Seconds for one call, in place of each suite's own limit. */
  readonly limit?: number;
  readonly repeats: number;
  readonly python: string;
}

export interface Suite {
  readonly name: string;
  readonly description: string;
  /** Seconds for one call. */
  readonly limit: number;
  run(session: Session): Promise<void>;
}

/** A generated model, in memory for the verifier and on disk for children. */
export interface Workload {
  readonly recipe: Recipe;
  readonly rows: SparseRows;
  readonly folder: string;
}

export interface Surroundings {
  /** A folder that is removed after the run. */
  readonly scratch: string;
  readonly setting: Record<string, string>;
  onMeasured(label: Label, outcome: Outcome): void;
}

/** What a suite works with: the user's settings, the models, and the place for its results. */
export class Session {
  constructor(
    readonly settings: Settings,
    readonly limit: number,
    readonly surroundings: Surroundings,
    private readonly results: SuiteResults,
  ) {}

  /** A quick run takes a sample of a long suite, unless the user has said what to run. */
  get isSample(): boolean {
    return this.settings.quick && !this.isFiltered;
  }

  private get isFiltered(): boolean {
    return this.settings.model !== undefined || this.settings.solver !== undefined;
  }

  sized<T>(full: T, quick: T): T {
    return this.settings.quick ? quick : full;
  }

  wants(filter: "model" | "solver", name: string): boolean {
    const asPattern = (text: string): RegExp => new RegExp(`^${text.replace(/[^\w*]/g, "\\$&").replace(/\*/g, ".*")}$`);
    return this.settings[filter]?.some((text) => asPattern(text).test(name)) ?? true;
  }

  /** Generates the wanted models, one at a time. */
  *workloads(recipes: readonly Recipe[]): Generator<Workload> {
    for (const recipe of recipes.filter(({ name }) => this.wants("model", name))) {
      const rows = generate({ ...recipe, size: this.sized(recipe.size, recipe.quickSize) });
      const folder = join(this.surroundings.scratch, recipe.name);
      writeArrays(folder, rows);
      yield { recipe, rows, folder };
      rmSync(folder, { recursive: true });
    }
  }

  /** Measures and records, unless the user's filters leave the model out. */
  async measure(label: Label, work: () => Promise<Outcome>): Promise<Outcome | undefined> {
    return this.wants("model", label.model) ? this.record(label, await work()) : undefined;
  }

  record(label: Label, outcome: Outcome): Outcome {
    this.results.measurements.push({ ...label, ...outcome });
    this.surroundings.onMeasured(label, outcome);
    return outcome;
  }

  /** The targets are for the full sizes, so a quick run meets or misses none. Filters hide those that they empty. */
  target(target: Target): void {
    if (target.figure === undefined && this.isFiltered) return;
    this.results.targets.push({ ...target, result: this.settings.quick ? "no target" : resultOf(target) });
  }
}
