import { MdpError, type ModelDocument, type Time } from "@mdpkit/core";

export function cannotHold(format: string, what: string): never {
  throw new MdpError("unsupported", `${format} cannot hold ${what}. Write JSON, which can.`);
}

/** Refuses a model that the format would change. Returns a warning if it only leaves the problem behind. */
export function checkLosses(format: string, { model, problem = {} }: ModelDocument, times: readonly Time[]): string[] {
  if (!times.includes(model.time))
    cannotHold(format, `a model in ${model.time === "continuous" ? "continuous" : "semi-Markov"} time`);
  if (model.epochs) cannotHold(format, "data that vary by epoch");
  if (model.terminalRewards?.some((reward) => reward !== 0)) cannotHold(format, "terminal rewards");
  const fields = Object.entries(problem).flatMap(([field, value]) => (value === undefined ? [] : [field]));
  return fields.length > 0 ? [`${format} holds no problem: give its ${fields.join(", ")} again when solving.`] : [];
}
