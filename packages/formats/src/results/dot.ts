import { actionName, choicesTaken, escapeControls, requireAtMost, type Solution, stageAt } from "@mdpkit/core";
import { fileLimits } from "../limits.js";

/** A small model in Graphviz's language: states with their values, and the policy's actions in bold. */
export function resultDot(solution: Solution): string {
  const { stateCount } = solution.model;
  const advice = "A drawing suits small models: write .csv or .json.";
  requireAtMost(stateCount, fileLimits.drawnStates, "states", advice);
  const stage = stageAt(solution.model, 1);
  requireAtMost(stage.targets.length, fileLimits.drawnTransitions, "transitions", advice);
  const [title, figures] = solution.gain ? ["gain", solution.gain] : ["value", solution.values as Float64Array];
  const lines = ["digraph policy {", "  rankdir=LR;"];
  for (let state = 0; state < stateCount; state++) {
    const first = stage.stateOffsets[state];
    const isTerminal = actionName(stage, state, first) === null;
    const caption = label(solution.model.stateName(state), `${title} ${short(figures[state])}`);
    lines.push(`  s${state} [label=${caption}${isTerminal ? ", peripheries=2" : ""}];`);
    const taken = choicesTaken(stage, solution.rule, state);
    for (let choice = first; !isTerminal && choice < stage.stateOffsets[state + 1]; choice++) {
      const share = taken.find((entry) => entry.choice === choice)?.probability;
      const style = share ? "penwidth=2" : "style=dashed, color=gray60, fontcolor=gray40";
      const action = `${actionName(stage, state, choice)}${share && share < 1 ? ` (${short(100 * share)}%)` : ""}`;
      const earns = `${solution.model.objective === "min" ? "cost" : "reward"} ${short(stage.rewards[choice])}`;
      lines.push(
        `  c${choice} [shape=point];`,
        `  s${state} -> c${choice} [label=${label(action, earns)}, arrowhead=none, ${style}];`,
      );
      for (let t = stage.choiceOffsets[choice]; t < stage.choiceOffsets[choice + 1]; t++) {
        const weight = (stage.timing?.rates ?? stage.probabilities)[t];
        if (weight > 0) lines.push(`  c${choice} -> s${stage.targets[t]} [label=${label(short(weight))}, ${style}];`);
      }
    }
  }
  return `${lines.join("\n")}\n}\n`;
}

function short(value: number): string {
  return String(Number(value.toPrecision(5)));
}

function label(...lines: string[]): string {
  return `"${lines.map((line) => escapeControls(line).replace(/["\\]/g, "\\$&").replaceAll("&", "&amp;")).join("\\n")}"`;
}
