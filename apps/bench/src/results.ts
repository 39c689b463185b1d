// What a run finds: the contents of results.json.
import { EPSILON, type Verdict } from "./verify/verify.js";

export type Status =
  "ok" | "cut off" | "declined" | "not converged" | "not installed" | "unverified" | "wrong" | "failed";

/** Seconds and bytes. */
export interface Figures {
  /** Making the model from its arrays. */
  readonly load?: number;
  /** The first call, which compiles code and lays the model out. */
  readonly first?: number;
  /** The best call. */
  readonly seconds?: number;
  readonly peakBytes?: number;
  /** The memory that repeating the calls left behind. */
  readonly retainedBytes?: number;
}

/** Only an outcome that is "ok" has figures. */
export interface Outcome extends Figures {
  readonly status: Status;
  /** As the verifier bounds it. */
  readonly error?: number;
  /** The seconds after which it was cut off. */
  readonly limit?: number;
  readonly note?: string;
}

export interface Label {
  readonly model: string;
  readonly method: string;
  /** The criterion, or whatever else was asked. */
  readonly task?: string;
  /** Its place on a scaling curve. */
  readonly curve?: { readonly series: string; readonly unit: string; readonly size: number };
  /** A peer or a yardstick, whose faults are not mdpkit's. */
  readonly foreign?: boolean;
}

export type Measurement = Label & Outcome;

export interface Target {
  readonly measure: string;
  /** Left out where it could not be measured. */
  readonly figure?: number;
  /** The figure rests on a run that was cut off, so the true one is higher. */
  readonly isFloor?: boolean;
  readonly unit: "×" | " MB";
  readonly atLeast?: number;
  readonly atMost?: number;
}

export interface SuiteResults {
  readonly name: string;
  readonly description: string;
  readonly measurements: Measurement[];
  readonly targets: (Target & { readonly result: "met" | "missed" | "unknown" | "no target" })[];
  /** How long the suite took. */
  seconds: number;
}

export interface Results {
  readonly formatVersion: 1;
  readonly quick: boolean;
  /** The machine and the versions, by name. */
  readonly setting: Record<string, string>;
  readonly suites: SuiteResults[];
}

/** Lets figures through only with an answer that was verified. */
export function judged({ atLeast, atMost }: Verdict, figures: Omit<Outcome, "status">): Outcome {
  if (atMost <= EPSILON) return { status: "ok", error: atMost, ...figures };
  return atLeast > EPSILON ? { status: "wrong", error: atLeast } : { status: "unverified", error: atMost };
}

export function resultOf({ figure, isFloor, atLeast, atMost }: Target): SuiteResults["targets"][number]["result"] {
  if (atLeast === undefined && atMost === undefined) return "no target";
  if (figure === undefined) return "unknown";
  if (figure > (atMost ?? Infinity)) return "missed";
  if (figure < (atLeast ?? -Infinity)) return isFloor ? "unknown" : "missed";
  return isFloor && atMost !== undefined ? "unknown" : "met";
}

/** The wrong answers and crashes of mdpkit and its plugins. No time, however slow, is a fault. */
export function faultsOf({ suites }: Results): Measurement[] {
  return suites
    .flatMap(({ measurements }) => measurements)
    .filter(({ status, foreign }) => !foreign && (status === "wrong" || status === "failed"));
}
