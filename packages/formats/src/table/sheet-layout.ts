// What the library that reads a workbook's cells does not report: hidden sheets and merged cells.
import { strFromU8 } from "fflate";

type Parts = Readonly<Record<string, Uint8Array>>;

/** The first column of a merged range, and the rows that it spans, all from 0. */
export interface Merge {
  readonly column: number;
  readonly top: number;
  readonly bottom: number;
}

const ENTITIES: Readonly<Record<string, string>> = { amp: "&", lt: "<", gt: ">", quot: '"', apos: "'" };

export function isHidden(parts: Parts, sheetName: string): boolean {
  return /hidden/i.test(attribute(sheetTag(parts, sheetName), "state") ?? "");
}

export function mergesOf(parts: Parts, sheetName: string): Merge[] {
  const sheet = sheetTag(parts, sheetName);
  const links = tags(parts["xl/_rels/workbook.xml.rels"], "Relationship");
  const link = links.find((tag) => attribute(tag, "Id") === attribute(sheet, "\\w+:id"));
  const path = attribute(link, "Target")?.replace(/^(\/xl\/)?/, "xl/") ?? "";
  return tags(parts[path], "mergeCell").flatMap((tag) => {
    const [, letters, top, bottom] = /^([A-Z]{1,3})(\d+):[A-Z]+(\d+)$/.exec(attribute(tag, "ref") ?? "") ?? [];
    if (!letters) return [];
    const column = [...letters].reduce((sum, letter) => 26 * sum + letter.charCodeAt(0) - 64, 0) - 1;
    return [{ column, top: Number(top) - 1, bottom: Number(bottom) - 1 }];
  });
}

/** Repeats each merged cell's value in the rows that it spans. Rows that hold nothing else stay empty. */
export function fillDown(data: unknown[][], merges: readonly Merge[]): void {
  for (const { column, top, bottom } of merges) {
    for (const row of data.slice(top + 1, bottom + 1)) {
      if (column < row.length && row.some((value) => value !== null)) row[column] = data[top]?.[column];
    }
  }
}

function sheetTag(parts: Parts, name: string): string | undefined {
  return tags(parts["xl/workbook.xml"], "sheet").find((tag) => attribute(tag, "name") === name);
}

function tags(xml: Uint8Array | undefined, name: string): string[] {
  return (xml && strFromU8(xml).match(new RegExp(`<(?:\\w+:)?${name}\\s[^<>]*>`, "g"))) ?? [];
}

function attribute(tag: string | undefined, name: string): string | undefined {
  const value = new RegExp(`\\s${name}="([^"]*)"`).exec(tag ?? "")?.[1];
  return value?.replace(/&(amp|lt|gt|quot|apos);/g, (_, entity: string) => ENTITIES[entity]);
}
