import { existsSync, writeFileSync } from "node:fs";
import { setTimeout as sleep } from "node:timers/promises";

/** Whether this is the first call with the name, in any process that works in this folder. */
function isFirst(name) {
  if (existsSync(name)) return false;
  writeFileSync(name, String(process.pid));
  return true;
}

/** A model that doubles a number, and misbehaves when told to. */
export default {
  kind: "model",
  name: "chore",
  description: "Doubles a number",
  parameters: {
    size: { type: "number", default: 1, help: "The number." },
    act: { type: "text", help: "How to fail." },
  },
  async run({ size, act }) {
    if (act === "crash" || (act === "crash once" && isFirst("crashed"))) process.exit(9);
    if (act === "hang once" && isFirst("hanging")) await sleep(1e6);
    if (act === "wait" && isFirst("waiting")) while (!existsSync("go")) await sleep(20);
    return { summary: "Doubled.", details: {}, objective: 2 * size, errorBound: 0, converged: act !== "stop short" };
  },
};
