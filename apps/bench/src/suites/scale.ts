import type { SparseRows } from "@mdpkit/core";
import { fastest, measurePeer } from "../measure/peer.js";
import { probe } from "../measure/probe.js";
import { discounted, measureDefault } from "../measure/solve.js";
import { garnet, grid, inventory, machines, type Recipe, resized, tandem } from "../models/catalogue.js";
import { megabytes, ratio, timeRatio } from "../ratios.js";
import { judged, type Outcome } from "../results.js";
import type { Session, Suite } from "../session.js";
import { fingerprint } from "../verify/fingerprint.js";
import { compare, verify } from "../verify/verify.js";

/** A million of its states have 50 million transitions. */
const lean: Recipe = { ...garnet, actions: 5 };
const [tenth, million] = [resized(lean, 100_000, 100), resized(lean, 1_000_000, 1000)];

const SMALLER: Recipe[] = [
  ...[3000, 10_000, 30_000].map((size) => resized(lean, size)),
  ...[40, 80, 160, 320, 640].map((size) => resized(grid, size)),
  ...[60, 125, 250, 500, 1000].map((size) => resized(inventory, size)),
  ...[40, 80, 160, 320].map((size) => resized(tandem, size)),
  ...[4, 6, 8, 10].map((size) => resized(machines, size)),
];

export const scale: Suite = {
  name: "scale",
  description: "The default solver from 50 states to a million, and building a model with defineModel",
  limit: 60,
  async run(session) {
    await measureCurves(session);
    await measureSmallSolves(session);
    await measureDefining(session);
  },
};

function bytesOf(rows: SparseRows): number {
  return Object.values(rows).reduce((total, array) => total + array.byteLength, 0);
}

async function measureCurves(session: Session): Promise<void> {
  let smaller: Outcome | undefined;
  for (const workload of session.workloads([...(session.isSample ? [] : SMALLER), tenth, million])) {
    const { recipe, rows } = workload;
    const curve = { series: recipe.kind, unit: "Transitions", size: rows.targets.length };
    const outcome = await measureDefault(session, workload, discounted(workload), curve);
    if (recipe === tenth) smaller = outcome;
    if (recipe !== million) continue;
    const memory = ratio(outcome?.peakBytes, bytesOf(rows));
    session.target({ measure: "A million states: memory against the arrays' size", ...memory, atMost: 2.5 });
    session.target({ measure: "A million states: time against a tenth", ...timeRatio(outcome, smaller), atMost: 20 });
  }
}

async function measureSmallSolves(session: Session): Promise<void> {
  const solves = session.sized(10_000, 100);
  for (const workload of session.workloads([resized(garnet, 50, 50)])) {
    const { recipe, rows, folder } = workload;
    const problem = discounted(workload);
    const ours = await session.measure({ model: recipe.name, task: `${solves} solves`, method: "default" }, () =>
      probe(session, "solveOften", { folder, problem, solves }, ({ figures, claim }) =>
        judged(verify({ rows, ...problem }, claim), figures),
      ),
    );
    const request = { methods: ["dense-pi", "mpi:20", "pi"], limit: session.limit, solves };
    const speedUp = timeRatio(fastest(await measurePeer(session, "quantecon", workload, request)), ours);
    session.target({ measure: `${solves} small solves: speed-up on QuantEcon`, ...speedUp, atLeast: 1 });
    session.target({
      measure: `${solves} small solves: memory left behind`,
      ...megabytes(ours?.retainedBytes),
      atMost: 1,
    });
  }
}

async function measureDefining(session: Session): Promise<void> {
  for (const { recipe, rows, folder } of session.workloads([grid])) {
    for (const states of ["numbers", "pairs"] as const) {
      await session.measure({ model: recipe.name, task: `states as ${states}`, method: "defineModel" }, () =>
        probe(session, "define", { folder, states }, ({ figures, step }) => {
          const note = `${(rows.targets.length / figures.seconds / 1e6).toPrecision(2)} million transitions a second`;
          return judged(compare(step, fingerprint(rows)), { ...figures, note });
        }),
      );
    }
  }
}
