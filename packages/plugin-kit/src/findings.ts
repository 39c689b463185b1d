import { isMdpError } from "@mdpkit/core";

/** The promises that a plugin makes. */
export type Check =
  | "declaration"
  | "values"
  | "policy"
  | "bound"
  | "refusals"
  | "cancellation"
  | "side-effects"
  | "report"
  | "recognition"
  | "round-trip";

export interface Fault {
  readonly check: Check;
  readonly message: string;
  /** What the plugin was given, as plain data, to make a test of. */
  readonly input?: unknown;
}

/** What a plugin that passed was put through. */
export interface Conformance {
  readonly plugin: string;
  /** The runs that it answered, or refused as it should. */
  readonly passed: number;
  /** The problems that it declined, with a reason. */
  readonly declined: number;
}

/** Thrown by a check that a plugin fails. Its message lists the faults. */
export class ConformanceError extends Error {
  override readonly name = "ConformanceError";

  constructor(
    plugin: string,
    readonly faults: readonly Fault[],
  ) {
    const lines = faults.map(({ check, message, input }) =>
      input === undefined ? `- ${check}: ${message}` : `- ${check}: ${message}\n  ${JSON.stringify(input)}`,
    );
    super([`The plugin ${plugin} does not conform.`, ...lines].join("\n"));
  }
}

/** Gathers what the runs of one plugin show. It keeps the first fault of each check: later ones seldom say more. */
export class Findings {
  passed = 0;
  declined = 0;
  private readonly faults = new Map<Check, Fault>();

  constructor(private readonly plugin: string) {}

  get isClean(): boolean {
    return this.faults.size === 0;
  }

  add(faults: Iterable<Fault>, place?: string, input?: unknown): void {
    for (const { check, message } of faults) {
      if (this.faults.has(check)) continue;
      this.faults.set(check, { check, message: place ? `${place}: ${message}` : message, input });
    }
  }

  /** Counts a run, and keeps its faults. */
  record(faults: Iterable<Fault>, place: string, input?: unknown): void {
    const found = [...faults];
    if (found.length === 0) this.passed++;
    this.add(found, place, input);
  }

  conclude(): Conformance {
    const { plugin, passed, declined } = this;
    if (!this.isClean) throw new ConformanceError(plugin, [...this.faults.values()]);
    return { plugin, passed, declined };
  }
}

export const fault = (check: Check, message: string): Fault => ({ check, message });

export type Outcome<T> = { readonly value: T } | { readonly error: unknown };

export async function attempt<T>(run: () => T | Promise<T>): Promise<Outcome<T>> {
  try {
    return { value: await run() };
  } catch (error) {
    return { error };
  }
}

export function describeError(error: unknown): string {
  return isMdpError(error) ? `${error.code} (${error.message})` : String(error);
}

/** The code of the `MdpError` that a run ended in, if it did. */
export function refusalCode(outcome: Outcome<unknown>): string | undefined {
  return "error" in outcome && isMdpError(outcome.error) ? outcome.error.code : undefined;
}

/** What bad input must end in, if not in an answer. */
export function* crashFaults(outcome: Outcome<unknown>): Generator<Fault> {
  if (!("error" in outcome) || isMdpError(outcome.error)) return;
  yield fault("refusals", `it fails with ${describeError(outcome.error)}. Throw an MdpError that names the place.`);
}
