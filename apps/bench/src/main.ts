import { readFlags } from "./flags.js";
import { faultsOf } from "./results.js";
import { runSuites } from "./run.js";

// An ordinary exit, unlike the signal's own, removes the scratch files.
process.on("SIGINT", () => process.exit(130));

const { chosen, settings, out } = readFlags();
const results = await runSuites(chosen, settings, out);
const faults = faultsOf(results);
for (const { model, task, method, status } of faults) console.error(`${status}: ${model}, ${task}, ${method}`);
process.exitCode = faults.length > 0 ? 1 : 0;
