// This file and the built chunks both lie one folder below the package.
import { fileURLToPath } from "node:url";

const inPackage = (path: string): string => fileURLToPath(new URL(`../${path}`, import.meta.url));

export const paths = {
  runProbe: inPackage("dist/run-probe.js"),
  printPeak: inPackage("dist/print-peak.js"),
  peerRunner: inPackage("yardsticks/peers.py"),
  sweepInC: inPackage("yardsticks/sweep.c"),
  command: inPackage("../../dist/cli.js"),
};
