// The manual's pages, and the samples, links and headings in them.
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import Slugger from "github-slugger";
import { marked, type Token } from "marked";

export const root = fileURLToPath(new URL("../../..", import.meta.url));

export interface Block {
  /** The page and line, such as `docs/files.md:12`. */
  readonly place: string;
  readonly language: string;
  readonly text: string;
  /** The `text` block that follows at once, which quotes this one's output. */
  readonly output?: string;
  /** Whether `<!-- not run: REASON -->` stands before it. */
  readonly isExcused: boolean;
}

/** The paths of the pages, from the repository's root. */
export function listPages(): string[] {
  const docs = readdirSync(join(root, "docs"), { recursive: true, encoding: "utf8" }).map((file) => join("docs", file));
  const readmes = ["packages", "apps", "examples", "tooling"].flatMap((group) =>
    readdirSync(join(root, group)).map((name) => join(group, name, "README.md")),
  );
  return ["README.md", "CONTRIBUTING.md", ...docs, ...readmes].filter(
    (page) => page.endsWith(".md") && existsSync(join(root, page)),
  );
}

export const readPage = (page: string): string => readFileSync(join(root, page), "utf8");

/** Every token but the blank lines, in order, with those in lists and tables. */
export function tokensOf(source: string): Token[] {
  const tokens: Token[] = [];
  marked.walkTokens(marked.lexer(source), (token) => {
    if (token.type !== "space") tokens.push(token);
  });
  return tokens;
}

export function blocksOf(page: string, source = readPage(page)): Block[] {
  const tokens = tokensOf(source);
  let offset = 0;
  return tokens.flatMap((token, at) => {
    if (token.type !== "code") return [];
    offset = source.indexOf(token.raw.split("\n")[0], offset);
    const line = source.slice(0, offset).split("\n").length;
    offset += token.raw.length;
    const [before, after] = [tokens[at - 1], tokens[at + 1]];
    return {
      place: `${page}:${line}`,
      language: token.lang ?? "",
      text: token.text,
      output: after?.type === "code" && after.lang === "text" ? after.text : undefined,
      isExcused: before?.type === "html" && /^<!-- not run: \S/.test(before.raw),
    };
  });
}

/** The targets of a page's links and images that lie within the repository. */
export function localLinksOf(source: string): string[] {
  return tokensOf(source)
    .flatMap((token) => (token.type === "link" || token.type === "image" ? [token.href] : []))
    .filter((href) => !/^[a-z]+:/.test(href));
}

/** The anchors that GitHub gives a page's headings. */
export function anchorsOf(source: string): string[] {
  const slugger = new Slugger();
  return tokensOf(source).flatMap((token) => (token.type === "heading" ? [slugger.slug(token.text)] : []));
}
