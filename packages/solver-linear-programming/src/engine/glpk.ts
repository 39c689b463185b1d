import type { LP, Options, Result } from "glpk.js";
import type { LinearProgram, LinearProgramEngine, LinearProgramResult } from "./engine.js";

interface Glpk {
  solve(problem: LP, options: Options): Result | Promise<Result>;
}

const MAXIMISE = 2;
const BOUND = { lower: 2, upper: 3, both: 4, fixed: 5 };
const STATUS: Record<number, LinearProgramResult["status"]> = { 4: "infeasible", 5: "optimal", 6: "unbounded" };

/** Not written in the `import`, so that a bundler for browsers leaves it alone. */
const NODE_ENTRY = "glpk.js/node";
let nodeGlpk: Promise<Glpk> | undefined;

/** GLPK's simplex method, from glpk.js (GPL-3.0), which is loaded by the first solve. */
export function glpkEngine(): LinearProgramEngine {
  return {
    name: "glpk.js",
    // glpk.js takes an object for each entry, and copies them all into a memory that never shrinks.
    capacity: { rows: 20_000, entries: 8_000_000 },
    solve: async (program, signal) => readResult(program, await prepareGlpkCall(program)(signal)),
  };
}

/** Puts a program in glpk.js's own form, and returns the bare call that solves it: a yardstick for benchmarks. */
export function prepareGlpkCall(program: LinearProgram): (signal?: AbortSignal) => Promise<unknown> {
  const problem = writeProblem(program);
  // The presolver fails on valid programs and hides their status. The time limit ends a simplex that cycles.
  const seconds = Math.ceil(5 + (program.lower.length * program.rows.length) / 2e6);
  const options = { presol: false, msglev: 0, tmlim: seconds };
  const isNode = (globalThis as { process?: { versions?: { node?: string } } }).process?.versions?.node;
  return (signal) => (isNode ? callInNode(problem, options) : callInBrowser(problem, options, signal));
}

async function callInNode(problem: LP, options: Options): Promise<Result> {
  try {
    nodeGlpk ??= import(/* @vite-ignore */ /* webpackIgnore: true */ NODE_ENTRY).then((entry) => entry.default());
    return await (await nodeGlpk).solve(problem, options);
  } catch (error) {
    // An instance that has aborted is of no more use.
    nodeGlpk = undefined;
    throw error;
  }
}

/** In a browser glpk.js runs in a worker of its own, which lasts for one call. */
async function callInBrowser(problem: LP, options: Options, signal?: AbortSignal): Promise<Result> {
  const glpk = await (await import("glpk.js")).default();
  let cancel = (): void => {};
  try {
    signal?.throwIfAborted();
    return await new Promise((resolve, reject) => {
      cancel = (): void => reject(signal?.reason);
      signal?.addEventListener("abort", cancel);
      glpk.solve(problem, options).then(resolve, reject);
    });
  } finally {
    signal?.removeEventListener("abort", cancel);
    glpk.terminate(false);
  }
}

function writeProblem({ objective, columnOffsets, rows, coefficients, lower, upper }: LinearProgram): LP {
  // Arrays that grow would leave as much garbage again as the entries take.
  const counts = new Uint32Array(lower.length);
  for (let entry = 0; entry < rows.length; entry++) counts[rows[entry]]++;
  const subjectTo: LP["subjectTo"] = Array.from(lower, (lb, row) => ({
    name: `r${row}`,
    vars: new Array(counts[row]),
    bnds: writeBounds(lb, upper[row]),
  }));
  const vars = Array.from(objective, (coef, column) => ({ name: `x${column}`, coef }));
  counts.fill(0);
  for (const [column, { name }] of vars.entries()) {
    for (let entry = columnOffsets[column]; entry < columnOffsets[column + 1]; entry++) {
      subjectTo[rows[entry]].vars[counts[rows[entry]]++] = { name, coef: coefficients[entry] };
    }
  }
  return { name: "mdp", objective: { direction: MAXIMISE, name: "reward", vars }, subjectTo };
}

function writeBounds(lb: number, ub: number): LP["subjectTo"][number]["bnds"] {
  if (lb === -Infinity) return { type: BOUND.upper, lb: 0, ub };
  if (ub === Infinity) return { type: BOUND.lower, lb, ub: 0 };
  return { type: lb === ub ? BOUND.fixed : BOUND.both, lb, ub };
}

function readResult({ objective, lower }: LinearProgram, output: unknown): LinearProgramResult {
  const { status: code, vars, dual = {} } = (output as Result).result;
  // A failed solve still returns numbers.
  const status = STATUS[code] ?? "failed";
  if (status !== "optimal") return { status };
  return {
    status,
    values: objective.map((_, column) => vars[`x${column}`]),
    duals: lower.map((_, row) => dual[`r${row}`]),
  };
}
