import type { ModelPlugin } from "@mdpkit/core";
import { admission } from "./admission/plugin.js";
import { aloha } from "./aloha/plugin.js";
import { routing } from "./routing/plugin.js";
import { serviceRate } from "./service-rate/plugin.js";

export { admission, solveAdmission } from "./admission/plugin.js";
export type { AdmissionRule } from "./admission/reading.js";
export { type AlohaRule, aloha, solveAloha } from "./aloha/plugin.js";
export type { QueueDetails } from "./queue/report.js";
export { routing, solveRouting } from "./routing/plugin.js";
export type { RoutingRule } from "./routing/reading.js";
export { serviceRate, solveServiceRate } from "./service-rate/plugin.js";
export type { ServiceRateRule } from "./service-rate/reading.js";

export function queueControlModels(): ModelPlugin[] {
  return [admission(), serviceRate(), routing(), aloha()];
}
