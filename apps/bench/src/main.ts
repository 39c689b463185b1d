import { escapeControls, isMdpError } from "@mdpkit/core";
import { readFlags } from "./flags.js";
import { registryWith } from "./registry.js";
import { faultsOf } from "./results.js";
import { runSuites } from "./run.js";

async function main(): Promise<number> {
  const { chosen, settings, out } = readFlags();
  // A plugin that cannot be loaded should say so now, not minutes into the run.
  await registryWith(settings.plugin);
  const results = await runSuites(chosen, settings, out);
  if (results.suites.every(({ measurements }) => measurements.length === 0)) {
    console.error("Nothing matches --model and --solver. The names are in docs/performance.md.");
    return 2;
  }
  const faults = faultsOf(results);
  for (const { model, task, method, status } of faults) {
    console.error(escapeControls(`${status}: ${[model, task, method].filter(Boolean).join(", ")}`));
  }
  console.error(`The tables, the JSON and the page of charts are in ${out}.`);
  return faults.length > 0 ? 1 : 0;
}

// An ordinary exit, unlike a signal's own, ends the children and removes the scratch files.
process.on("SIGINT", () => process.exit(130)).on("SIGTERM", () => process.exit(143));

process.exitCode = await main().catch((error) => {
  if (!isMdpError(error)) throw error;
  console.error(error.message);
  return 2;
});
