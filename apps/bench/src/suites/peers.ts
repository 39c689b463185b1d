import { fastest, measurePeer } from "../measure/peer.js";
import { discounted, measureDefault } from "../measure/solve.js";
import { fourModels, garnet, inventory, machines, type Recipe, variants } from "../models/catalogue.js";
import type { Kind } from "../models/kinds.js";
import { geometricMean, megabytes, type Ratio, timeRatio } from "../ratios.js";
import type { Outcome } from "../results.js";
import type { Session, Suite, Workload } from "../session.js";

const QUANTECON: Record<Kind, readonly string[]> = {
  garnet: ["mpi:5", "mpi:20", "mpi:100"],
  grid: ["mpi:5", "mpi:20", "mpi:100", "pi"],
  inventory: ["pi", "mpi:100", "mpi:20"],
  tandem: ["mpi:100", "pi"],
  machines: ["mpi:20", "mpi:100", "mpi:5"],
};
const MDPSOLVER = ["mpi:standard:parallel", "mpi:gs:serial"];
/** The seconds that MDPSolver gets even after QuantEcon has beaten them, so that its time can be shown. */
const GRACE = 2;

export const peers: Suite = {
  name: "peers",
  description: "The default solver against the faster of QuantEcon and MDPSolver, each with its best method",
  limit: 20,
  async run(session) {
    const all = { "the four models": fourModels, "the variants": variants };
    const few = { "two models": [inventory, { ...machines, reversed: true }] };
    for (const [group, recipes] of Object.entries(session.isSample ? few : all))
      await compareOn(session, group, recipes);
  },
};

async function compareOn(session: Session, group: string, recipes: readonly Recipe[]): Promise<void> {
  const speedUps: Ratio[] = [];
  const coldSpeedUps: Ratio[] = [];
  for (const workload of session.workloads(recipes)) {
    const { name } = workload.recipe;
    const ours = await measureDefault(session, workload, discounted(workload));
    const theirs = await measurePeers(session, workload);
    const speedUp = timeRatio(fastest(theirs), ours);
    const coldSpeedUp = timeRatio(fastest(theirs.map(fromCold)), ours && fromCold(ours));
    session.target({ measure: `${name}: solve, speed-up on the faster peer`, ...speedUp, atLeast: 2 });
    session.target({ measure: `${name}: load and first solve, speed-up`, ...coldSpeedUp, atLeast: 1 });
    if (name === garnet.name)
      session.target({ measure: `${name}: memory`, ...megabytes(ours?.peakBytes), atMost: 700 });
    speedUps.push(speedUp);
    coldSpeedUps.push(coldSpeedUp);
  }
  if (speedUps.length < recipes.length) return;
  session.target({ measure: `Geometric mean of ${group}: solve`, ...geometricMean(speedUps), atLeast: 5 });
  session.target({ measure: `Geometric mean of ${group}: load and first solve`, ...geometricMean(coldSpeedUps) });
}

async function measurePeers(session: Session, workload: Workload): Promise<Outcome[]> {
  const methods = QUANTECON[workload.recipe.kind];
  const quantecon = await measurePeer(session, "quantecon", workload, { methods, limit: session.limit });
  const toBeat = Math.max(GRACE, 1.1 * (fastest(quantecon)?.first ?? Infinity));
  const limit = session.settings.limit ?? Math.min(session.limit, toBeat);
  return [...quantecon, ...(await measurePeer(session, "mdpsolver", workload, { methods: MDPSOLVER, limit }))];
}

function fromCold(outcome: Outcome): Outcome {
  return outcome.first === undefined ? outcome : { ...outcome, seconds: (outcome.load ?? 0) + outcome.first };
}
