// The entry of each thread of a sweep.
import { serveSweepThread } from "@mdpkit/sweep/node";
import { registryWith } from "./sweep-engine.js";

await serveSweepThread(registryWith);
