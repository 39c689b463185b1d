import { aliases } from "./aliases.mjs";
import { root } from "./layout.mjs";

/** Runs the tests in every folder of the given name against the packages' sources. */
export const testsIn = (folder, options) => ({
  root,
  resolve: { alias: aliases },
  test: {
    include: [`${folder}/**/*.test.ts`, `{packages,apps,tooling,examples}/*/${folder}/**/*.test.ts`],
    passWithNoTests: true,
    maxWorkers: 2,
    testTimeout: 60_000,
    hookTimeout: 60_000,
    ...options,
  },
});
