import { createTask, fromSparse, isMdpError, type Registry, refusalOf, type SolverPlugin } from "@mdpkit/core";
import { describeProblem, discounted, measureSolve, type Posed } from "../measure/solve.js";
import { fourModels, grid, machines } from "../models/catalogue.js";
import type { SolveRequest } from "../probes/solve.js";
import { registryWith } from "../registry.js";
import type { Session, Suite, Workload } from "../session.js";
import { verifyApplication } from "../verify/application.js";
import { restrict } from "../verify/bellman.js";
import { type Claim, type Verdict, verify } from "../verify/verify.js";

interface Contest {
  readonly model: string;
  readonly request: SolveRequest;
  check(claim: Claim): Verdict;
}

export const solvers: Suite = {
  name: "solvers",
  description:
    "Every registered solver under each criterion that it takes, on the generated and the application models",
  limit: 2,
  async run(session) {
    const registry = await registryWith(session.settings.plugin);
    const entrants = registry
      .list("solver")
      .flatMap((solver) => [solver, ...(session.settings.solver ? (solver.variants ?? []) : [])])
      .filter(({ name }) => session.wants("solver", name));
    if (entrants.length === 0) return;
    for await (const { model, request, check } of contests(session, registry)) {
      const task = describeProblem(request.problem) + (request.evaluates ? ", given policy" : "");
      const meant = entrants.filter((solver) => isMeantFor(solver, request));
      for (const { name } of session.isSample && "application" in request.source ? meant.slice(0, 1) : meant) {
        session.record({ model, task, method: name }, await measureSolve(session, { ...request, solver: name }, check));
      }
    }
  },
};

async function* contests(session: Session, registry: Registry): AsyncGenerator<Contest> {
  const recipes = session.isSample ? [grid] : [...fourModels, machines];
  for (const workload of session.workloads(recipes)) yield* generatedContests(workload);
  for (const { name } of registry.list("model")) {
    const model = `model:${name}`;
    const built = session.wants("model", model) && (await registry.buildModel(name).catch(ignoreRefusal));
    if (!built) continue;
    const { constraints, ...problem } = built.problem;
    const check = (claim: Claim): Verdict => verifyApplication(built.model, problem, claim);
    yield { model, request: { source: { application: name }, problem }, check };
  }
}

/** A model that answers by an index or a recursion has no states for a solver. */
function ignoreRefusal(error: unknown): undefined {
  if (!isMdpError(error)) throw error;
}

function* generatedContests(workload: Workload): Generator<Contest> {
  const { recipe, rows, folder } = workload;
  const problems: Posed[] = [
    discounted(workload),
    { criterion: "finite-horizon", horizon: 20 },
    ...(recipe.kind === "grid" ? [{ criterion: "total" } as const] : []),
    { criterion: "average" },
    { criterion: "bias" },
    { criterion: "n-discount", order: 1 },
    { criterion: "blackwell" },
  ];
  const [model, source] = [recipe.name, { folder }];
  for (const problem of problems) {
    yield { model, request: { source, problem }, check: (claim) => verify({ rows, ...problem }, claim) };
  }
  const [problem, chain] = [problems[0], restrict(rows, rows.stateOffsets.subarray(0, -1))];
  const check = ({ values }: Claim): Verdict => verify({ rows: chain, ...problem }, { values });
  yield { model, request: { source, problem, evaluates: true }, check };
}

/** A solver that takes policies may take nothing else. Its answer on a model of one state tells. */
function isMeantFor(solver: SolverPlugin, { problem, evaluates }: SolveRequest): boolean {
  if (!solver.criteria.includes(problem.criterion)) return false;
  if (!solver.features?.includes("policy")) return !evaluates;
  const model = fromSparse({
    stateOffsets: [0, 1],
    choiceOffsets: [0, 1],
    targets: [0],
    probabilities: [1],
    rewards: [0],
  });
  const { criterion, horizon, order } = problem;
  const discount = criterion === "discounted" ? 0.5 : undefined;
  const policy = evaluates ? { 0: "0" } : undefined;
  return !refusalOf(solver, createTask(model, { criterion, horizon, order, discount, policy }));
}
