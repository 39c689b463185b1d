import { type Objective, quote } from "@mdpkit/core";
import { refuse } from "../input/errors.js";
import { nameInCell } from "../table/cell-text.js";
import { columnsFor, hasRoles, type Role } from "../table/headers.js";

/** A column of rewards or costs. */
export interface MeasureColumn {
  readonly column: number;
  /** Left out for the model's own reward. */
  readonly name?: string;
  /** Whether it accrues by the unit of time. */
  readonly isRate: boolean;
}

/** What each column of a model's table means. */
export interface Layout {
  readonly state: number;
  readonly action: number;
  readonly next: number;
  /** What weighs a row. In a log of steps, each row counts once. */
  readonly weighting: "probability" | "count" | "rate" | "step";
  readonly weight: number;
  /** Whether the header says that the probabilities are percentages. */
  readonly isPercent?: boolean;
  readonly measures: readonly MeasureColumn[];
  readonly objective: Objective;
  /** Warnings, where the header could have been meant otherwise. */
  readonly doubts?: readonly string[];
}

export const WANTED = "A model's table needs a header with the columns state, action, next, probability and reward.";
const RATE_SUFFIX = /[ _-]rate$/i;

export function isModelHeader(cells: readonly string[]): boolean {
  return hasRoles(cells, ["state", "action", "next"]);
}

export function layoutOf(header: readonly string[], observations: boolean): Layout {
  const find = (role: Role): number => {
    const [column = -1, twin] = columnsFor(header, role);
    if (twin === undefined) return column;
    return refuse(`The columns ${quote(header[column])} and ${quote(header[twin])} mean the same. Rename one.`);
  };
  const [state, action, next] = [find("state"), find("action"), find("next")];
  const weighting = weightingOf(header, observations);
  const weight = weighting === "step" ? -1 : find(weighting);
  if (find("epoch") >= 0 && !observations) {
    refuse("A table cannot hold data that vary by epoch. Use a JSON model, or rename the column.", "unsupported");
  }

  const isTimed = weighting === "rate";
  const own = (lump: Role, rate: Role): MeasureColumn[] =>
    [
      { column: find(lump), isRate: false },
      { column: isTimed ? find(rate) : -1, isRate: true },
    ].filter(({ column }) => column >= 0);
  const [rewards, costs] = [own("reward", "rewardRate"), own("cost", "costRate")];
  // A synonym such as "profit" may be a further measure, so only "reward" itself takes the place of a cost.
  const isMinimised = costs.length > 0 && !rewards.some(({ column }) => /reward/i.test(header[column]));
  const measures = isMinimised ? [...costs] : [...rewards];
  const doubts = [...idleColumns(header)];
  if (isMinimised && rewards.length > 0) {
    doubts.push(`The cost is minimised. To maximise ${quote(header[rewards[0].column])}, name that column "reward".`);
  }
  const taken = new Set([state, action, next, weight, ...measures.map(({ column }) => column)]);
  for (const [column, cell] of header.entries()) {
    if (taken.has(column) || cell === "") continue;
    const isRate = isTimed && (RATE_SUFFIX.test(cell) || column === find("costRate"));
    const name = nameInCell(isRate ? cell.replace(/[ _-]?rate$/i, "") : cell);
    if (measures.some((other) => other.name === name && other.isRate === isRate)) {
      refuse(`Two columns are named ${quote(cell)}. Rename one.`);
    }
    measures.push({ column, name, isRate });
  }
  const isPercent = weighting === "probability" && header[weight].includes("%");
  return {
    state,
    action,
    next,
    weighting,
    weight,
    isPercent,
    measures,
    objective: isMinimised ? "min" : "max",
    doubts,
  };
}

/** Warnings for columns that look as if they changed the process, and do not. */
function* idleColumns(header: readonly string[]): Generator<string> {
  const [ending, discount] = [columnsFor(header, "ending")[0], columnsFor(header, "discount")[0]];
  if (ending !== undefined) {
    yield `The column ${quote(header[ending])} does not end the process. A step that ends it must lead to a state with no rows of its own.`;
  }
  if (discount !== undefined)
    yield `The column ${quote(header[discount])} discounts nothing. The discount belongs to the problem.`;
}

function weightingOf(header: readonly string[], observations: boolean): Layout["weighting"] {
  const found = (["probability", "rate", "count"] as const).filter((role) => hasRoles(header, [role]));
  if (!observations) {
    return (
      found[0] ??
      refuse(
        "There is no column of probability, count or rate. Add one or, if each row is one observed step, use --observations.",
      )
    );
  }
  if (found[0] === "probability")
    refuse("This table has probabilities, so it is no log of steps. Leave out --observations.");
  return header.some((cell) => /^counts?$/i.test(cell)) ? "count" : "step";
}
