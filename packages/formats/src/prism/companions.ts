import { quoteList, type Source } from "@mdpkit/core";
import { textSource } from "../input/sources.js";
import { LINE_BREAK, type TextOptions, wholeText } from "../input/text.js";

/** The files that make up one model. */
export interface PrismFiles {
  readonly transitions: Source;
  readonly labels?: Source;
  /** `suffix` tells the structures apart: "2" in robot2.srew, "flip" in dice.flip.state.rew. */
  readonly rewards: readonly { readonly source: Source; readonly suffix: string; readonly ofStates: boolean }[];
}

/** Opens the comment in which mdpkit lists what it wrote, so that files left by an earlier model are not mixed in. */
export const COMPANIONS = "# Goes with:";

const REWARD_ENDING = /^(\d*|[._-].+?)\.(srew|trew|state\.rew|trans\.rew)$/i;
const SECTION = /^#\s*(Transitions|States|Labels|Observations|Reward structure|State rewards|Transition rewards)/;

export function stemOf(name: string): string {
  return name.replace(/\.tra$/i, "");
}

/** The label and reward files beside a `.tra`. `start` is the start of its text. */
export async function filesBeside(source: Source, start: string, warn: (warning: string) => void): Promise<PrismFiles> {
  const siblings = (await source.siblings?.()) ?? [];
  const own = stemOf(fileName(source));
  const otherStems = siblings
    .map(fileName)
    .filter((name) => /\.tra$/i.test(name))
    .map(stemOf);
  const endingsAfter = (stem: string): Map<string, Source> => {
    const longer = otherStems.filter((other) => other.length > stem.length && other.startsWith(stem));
    const isOthers = (name: string): boolean =>
      longer.some((other) => name.startsWith(other) && isEnding(name.slice(other.length)));
    const found = siblings.filter((sibling) => fileName(sibling).startsWith(stem) && !isOthers(fileName(sibling)));
    return new Map(
      found.map((file) => [fileName(file).slice(stem.length), file] as const).filter(([ending]) => isEnding(ending)),
    );
  };

  let endings = endingsAfter(own);
  const listed = start
    .split(LINE_BREAK, 5)
    .find((line) => line.startsWith(COMPANIONS))
    ?.slice(COMPANIONS.length)
    .trim()
    .split(/\s+/);
  if (listed) {
    const names = (some: string[]): string => quoteList(some.map((ending) => own + ending));
    const missing = listed.filter((ending) => !endings.has(ending));
    const stale = [...endings.keys()].filter((ending) => !listed.includes(ending));
    if (missing.length > 0)
      warn(`The labels or rewards in ${names(missing)} belong to this model, but were not found.`);
    if (stale.length > 0) warn(`Left out, since the comment "${COMPANIONS}" does not list them: ${names(stale)}.`);
    for (const ending of stale) endings.delete(ending);
  }
  // robot.rows.tra goes with robot.lab, if it has no files of its own.
  for (let stem = own; !listed && endings.size === 0 && stem.lastIndexOf(".") > 0; ) {
    stem = stem.slice(0, stem.lastIndexOf("."));
    endings = endingsAfter(stem);
    if (endings.size > 0)
      warn(`The labels and rewards were taken from ${quoteList([...endings.values()].map(fileName))}.`);
  }

  const rewards = [...endings].flatMap(([ending, file]) => {
    const [, suffix, kind] = REWARD_ENDING.exec(ending) ?? [];
    return kind ? [{ source: file, suffix: suffix.replace(/^[._-]/, ""), ofStates: /^s/i.test(kind) }] : [];
  });
  rewards.sort((a, b) => a.suffix.localeCompare(b.suffix, "en", { numeric: true }));
  return { transitions: source, labels: [...endings].find(([ending]) => /^\.lab$/i.test(ending))?.[1], rewards };
}

function fileName({ name }: Source): string {
  return name.slice(Math.max(name.lastIndexOf("/"), name.lastIndexOf("\\")) + 1);
}

function isEnding(ending: string): boolean {
  return /^\.lab$/i.test(ending) || REWARD_ENDING.test(ending);
}

/** The sections of a `.pexp` file, each as a file whose lines keep their numbers. */
export async function sectionsOf(source: Source, options: TextOptions): Promise<PrismFiles> {
  const sections: { kind: string; from: number; lines: string[] }[] = [];
  for (const [i, line] of (await wholeText(source, options)).split(LINE_BREAK).entries()) {
    const kind = SECTION.exec(line)?.[1];
    const last = sections.at(-1);
    if (kind && last?.kind === "Reward structure") last.kind = kind;
    else if (kind || !last) sections.push({ kind: kind ?? "Transitions", from: i, lines: [] });
    sections.at(-1)?.lines.push(line);
  }
  const all = (kind: string): Source[] =>
    sections
      .filter((section) => section.kind === kind)
      .map(({ from, lines }) => textSource("\n".repeat(from) + lines.join("\n"), source.name));
  const rewards = ["State rewards", "Transition rewards"].flatMap((kind) =>
    all(kind).map((section, i) => ({ source: section, suffix: String(i + 1), ofStates: kind === "State rewards" })),
  );
  return { transitions: all("Transitions").at(-1) ?? source, labels: all("Labels")[0], rewards };
}
