import {
  type ModelDocument,
  type Numeric,
  type Preview,
  quote,
  quoteList,
  type ReadOptions,
  type Source,
} from "@mdpkit/core";
import { fileError, refuse } from "../input/errors.js";
import { Figures } from "../input/figures.js";
import { eachLine, figure, wholeNumber } from "../input/lines.js";
import { LINE_BREAK, previewOf } from "../input/text.js";
import { hasRoles } from "../table/headers.js";
import { openRows } from "../table/rows.js";
import { TableModel } from "./build.js";
import { isModelHeader, type Layout } from "./layout.js";
import { readTableModel } from "./read.js";
import { readTransitions } from "./transitions.js";

const LAYOUT: Layout = {
  state: 0,
  action: 1,
  next: 2,
  weighting: "probability",
  weight: 3,
  measures: [],
  objective: "max",
};
const TRANSITION = /^(\d+ *, *){3}[\d.][\d.e+-]*$/i;
const REWARD = /^(\d+ *, *){2}[\d.-][\d.e+-]*$/i;

function firstLines({ text }: Preview): string[] {
  return text.split(LINE_BREAK, 3).map((line) => line.trim());
}

/** Whether this is either of MDPSolver's two files: numbers only, below a header that does not say otherwise. */
export function opensAsMdpSolver(preview: Preview): boolean {
  const [header, row = ""] = firstLines(preview);
  if (REWARD.test(row)) return /reward/i.test(preview.name);
  const cells = header.replaceAll('"', "").split(",");
  const isOwnTable = (["reward", "cost", "count", "rate"] as const).some((role) => hasRoles(cells, [role]));
  const isInOrder =
    !isModelHeader(cells) || (["state", "action", "next"] as const).every((role, i) => hasRoles([cells[i]], [role]));
  return TRANSITION.test(row) && cells.length === 4 && !isOwnTable && isInOrder;
}

/** Reads rows of `s,a,t,p` with the rows of `s,a,reward` in a file beside them, given either. */
export async function readMdpSolver(source: Source, options: ReadOptions): Promise<ModelDocument> {
  const [first, second = ""] = firstLines(await previewOf(source));
  const isRewards = REWARD.test(second);
  const partner = await partnerOf(source, isRewards);
  if (!partner && isModelHeader(first.replaceAll('"', "").split(","))) return readTableModel(source, options);
  if (!partner) {
    const wanted = isRewards
      ? "transitions.csv, with rows of state,action,next,probability"
      : "rewards.csv, with rows of state,action,reward";
    throw fileError(
      source.name,
      1,
      `This is one of MDPSolver's two files, or a table with no known header. Put beside it ${wanted}.`,
    );
  }
  const [transitions, rewards] = isRewards ? [partner, source] : [source, partner];
  // MDPSolver always skips the first line; one that holds data is more likely a missing header than meant to be lost.
  const hasHeader = !TRANSITION.test(firstLines(await previewOf(transitions))[0]);
  const header = { line: hasHeader ? 1 : 0, cells: ["state", "action", "next", "probability"] };
  const table = await readTransitions(transitions.name, await openRows(transitions, options), header, LAYOUT);

  const given = await readRewards(rewards, options);
  const figures = new Figures(Float64Array);
  for (let row = 0; row < table.lines.length; row++) {
    const entry = given.get(
      `${table.stateNames.list[table.states.at(row)]},${table.actionNames.list[table.actions.at(row)]}`,
    );
    if (entry) entry.isUsed = true;
    figures.push(entry?.reward ?? 0);
  }
  for (const { isUsed, line } of given.values()) {
    if (!isUsed)
      throw fileError(rewards.name, line, `This state and action have no transitions in ${quote(transitions.name)}.`);
  }
  table.measures.push({ column: -1, isRate: false, figures, numberCount: figures.length });
  const pairing = `The ${isRewards ? "transitions" : "rewards"} were taken from ${quote(partner.name)}.`;
  return { model: new TableModel(transitions.name, table).build([pairing]) };
}

async function readRewards(
  source: Source,
  options: ReadOptions,
): Promise<Map<string, { reward: Numeric; line: number; isUsed?: boolean }>> {
  const rewards = new Map<string, { reward: Numeric; line: number }>();
  await eachLine(source, options, (text, line) => {
    if (line === 1 && !REWARD.test(text)) return;
    const [state, action, reward, extra] = text.split(",").map((cell) => cell.trim());
    const key = `${wholeNumber(state, "state")},${wholeNumber(action, "action")}`;
    if (extra || rewards.has(key)) refuse("Each state and action needs one row of state,action,reward.");
    rewards.set(key, { reward: figure(reward, "reward"), line });
  });
  return rewards;
}

/** The file of the other kind whose name is the same, but for the word that tells the kind. */
async function partnerOf(source: Source, isRewards: boolean): Promise<Source | undefined> {
  const kind = /rewards?|tran(sitions?|s|mat)?([_ -]?(prob(abilitie)?s?|matrix))?|prob(abilitie)?s?/gi;
  const rest = ({ name }: Source): string =>
    name
      .replace(/^.*[/\\]/, "")
      .replace(kind, "")
      .toLowerCase();
  const found: Source[] = [];
  for (const sibling of (await source.siblings?.()) ?? []) {
    if (
      rest(sibling) === rest(source) &&
      (isRewards ? TRANSITION : REWARD).test(firstLines(await previewOf(sibling))[1] ?? "")
    )
      found.push(sibling);
  }
  if (found.length < 2) return found[0];
  throw fileError(
    source.name,
    1,
    `It could go with any of ${quoteList(found.map(({ name }) => name))}. Move the others away.`,
  );
}
