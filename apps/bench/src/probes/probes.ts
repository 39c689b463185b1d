/** What a child can be asked to do. Each loads only its own code, which counts towards its memory. */
export const probes = {
  solve: async () => (await import("./solve.js")).solve,
  solveOften: async () => (await import("./solve.js")).solveOften,
  kernelSweep: async () => (await import("./sweeps.js")).kernelSweep,
  plainSweep: async () => (await import("./sweeps.js")).plainSweep,
  constrainedSolve: async () => (await import("./constrained.js")).constrainedSolve,
  bareGlpk: async () => (await import("./constrained.js")).bareGlpk,
  define: async () => (await import("./define.js")).define,
  gittins: async () => (await import("./gittins.js")).gittins,
  readCsv: async () => (await import("./csv.js")).readCsv,
  bareCsv: async () => (await import("./csv.js")).bareCsv,
};

export type ProbeName = keyof typeof probes;
export type Probe<Name extends ProbeName> = Awaited<ReturnType<(typeof probes)[Name]>>;
