import type { ChainStructure, Communication, ModelInspection } from "@mdpkit/chains";
import { quoteList } from "@mdpkit/core";
import type { Block, Output } from "../terminal.js";
import { definitions } from "./definitions.js";
import { countText, figureText } from "./figures.js";

const STRUCTURES: Readonly<Record<Communication | ChainStructure, string>> = {
  communicating: "communicating: every state can be reached from every other",
  "weakly-communicating": "weakly communicating: all states reach each other, but for some that every policy leaves",
  neither: "not communicating: the long run may depend on the start",
  unichain: "unichain: every policy settles in one class of states",
  multichain: "multichain: under some policy, the long run depends on the start",
  unknown: "unknown whether unichain or multichain; the default solver does not need to know",
};

export function inspectionReport(inspection: ModelInspection, output: Output): Block[] {
  const { size, structure, rewards, costs, labels, objective, time, variesByEpoch, criteria } = inspection;
  const counts = [countText(size.states, "state"), countText(size.choices, "choice")];
  const facts: [string, string | false][] = [
    ["size", `${counts.join(", ")}, ${countText(size.transitions, "transition")}`],
    ["actions", `up to ${countText(size.mostActions)} in a state`],
    ["terminal", size.terminalStates > 0 && countText(size.terminalStates, "state")],
    ["time", variesByEpoch ? `${time}, with data that vary by epoch` : time],
    [
      objective === "min" ? "costs" : "rewards",
      `from ${figureText(rewards.min)} to ${figureText(rewards.max)}, to be ${objective}imised`,
    ],
    ["named costs", costs.length > 0 && quoteList(costs)],
    ["labels", labels.length > 0 && quoteList(labels)],
    ["structure", STRUCTURES[structure.communication]],
    ["chains", STRUCTURES[structure.chains]],
    ["classes", `${countText(structure.classes)}, of which ${countText(structure.closedClasses)} closed`],
    ["periods", structure.periods.slice(0, 20).join(", ")],
    ["end components", countText(structure.endComponents)],
    ["transient", `${countText(structure.transientStates, "state")}, under every policy`],
  ];
  return [
    "Model:",
    definitions(
      facts.filter((fact): fact is [string, string] => fact[1] !== false),
      output,
    ),
    "",
    "Which criteria suit it:",
    definitions(
      criteria.map(({ criterion, fit, reason }) => [criterion, `${fit}. ${reason}`]),
      output,
    ),
  ];
}
