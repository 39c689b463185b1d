/** What a child can be asked to do. Each loads only its own code, which counts towards its memory. */
export const probes = {
  solve: async () => (await import("./solve.js")).solve,
};

export type ProbeName = keyof typeof probes;
export type Probe<Name extends ProbeName> = Awaited<ReturnType<(typeof probes)[Name]>>;
