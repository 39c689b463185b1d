import { readFloats } from "../models/files.js";
import { paths } from "../paths.js";
import { REPEAT_SECONDS } from "../probes/clock.js";
import { type Figures, judged, type Outcome } from "../results.js";
import type { Session, Workload } from "../session.js";
import { EPSILON, verify } from "../verify/verify.js";
import { SETUP_LIMIT } from "./probe.js";
import { runProgram } from "./program.js";

export type Peer = "quantecon" | "mdpsolver";

export interface PeerRequest {
  /** With the likeliest to win first, since the rest are cut off once they are clearly slower. */
  readonly methods: readonly string[];
  readonly limit: number;
  /** The solves in one timed call. */
  readonly solves?: number;
}

/** A line that the runner prints. */
type Line = { method: string; figures?: Figures; failure?: Outcome; version?: string };

const missing = new Set<Peer>();

/** Tries a peer's methods on a discounted model, and records each. Nothing where the peer is left out or missing. */
export async function measurePeer(
  session: Session,
  peer: Peer,
  { recipe, rows, folder }: Workload,
  { methods, limit, solves = 1 }: PeerRequest,
): Promise<Outcome[]> {
  if (!session.wants("solver", peer) || missing.has(peer)) return [];
  const { name: model, discount } = recipe;
  const { python, repeats } = session.settings;
  const timing = { limit, repeats, solves, repeatSeconds: REPEAT_SECONDS, setupLimit: SETUP_LIMIT };
  const request = JSON.stringify({ peer, folder, discount, epsilon: EPSILON, methods, ...timing });
  // Either of these would keep OpenBLAS from choosing its best code for the processor.
  const { OPENBLAS_CORETYPE, OPENBLAS_L2_SIZE, ...env } = process.env;
  const run = await runProgram(python, [paths.peerRunner, request], methods.length * (SETUP_LIMIT + limit), env);
  const lines: Line[] = (run.output.match(/^\{.*\}$/gm) ?? []).map((line) => JSON.parse(line));
  if (run.failure) lines.push({ method: "", failure: { ...run.failure, limit: undefined } });
  return lines.map(({ method, figures = {}, failure, version }) => {
    if (version) session.surroundings.setting[peer] = version;
    if (failure?.status === "not installed") missing.add(peer);
    const claim = (): { values: Float64Array } => ({ values: readFloats(folder, `values-${methods.indexOf(method)}`) });
    const outcome = failure ?? judged(verify({ rows, criterion: "discounted", discount }, claim()), figures);
    const task = solves > 1 ? `${solves} solves` : "discounted";
    return session.record({ model, task, method: `${peer} ${method}`.trim(), foreign: true }, outcome);
  });
}

/** The quickest verified outcome or, where all were cut off, the one that was given the least time. */
export function fastest(outcomes: readonly Outcome[]): Outcome | undefined {
  const timeOf = ({ seconds, limit }: Outcome): number => seconds ?? limit ?? Infinity;
  return outcomes.filter((outcome) => timeOf(outcome) < Infinity).sort((a, b) => timeOf(a) - timeOf(b))[0];
}
