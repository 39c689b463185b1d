import { readdirSync, readFileSync } from "node:fs";
import type { Case } from "./reference.js";

export type CaseGroup = "basic" | "undiscounted" | "extended";

/** Extended cases have constraints or continuous time; of the rest, the basic are discounted or finite-horizon. */
export function groupOf({ model, problem }: Case): CaseGroup {
  if (problem.constraints || (model.time ?? "discrete") !== "discrete") return "extended";
  return problem.criterion === "finite-horizon" || problem.criterion === "discounted" ? "basic" : "undiscounted";
}

function caseFiles(): { name: string; url: URL }[] {
  return ["book", "field"].flatMap((source) => {
    const folder = new URL(`../cases/${source}/`, import.meta.url);
    return readdirSync(folder)
      .sort()
      .map((file) => ({ name: file.replace(/\.json$/, ""), url: new URL(file, folder) }));
  });
}

function read({ name, url }: { name: string; url: URL }): Case {
  return { name, ...JSON.parse(readFileSync(url, "utf8")) };
}

/** Every case, or those of a group, or those that pass a test. Finding none is an error, since it would test nothing. */
export function loadCases(filter: CaseGroup | ((entry: Case) => unknown) = () => true): Case[] {
  const cases = caseFiles()
    .map(read)
    .filter((entry) => (typeof filter === "string" ? groupOf(entry) === filter : filter(entry)));
  if (cases.length === 0) throw new Error(`No case matches ${filter}.`);
  return cases;
}

export function loadCase(name: string): Case {
  const file = caseFiles().find((entry) => entry.name === name);
  if (!file) throw new Error(`There is no case named ${name}.`);
  return read(file);
}
