// Puts templates/ into a module. As files they are linted and tested; as a module they survive any bundler.
import { mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";

const read = (path) => readFileSync(path, "utf8");
const templateOf = (kind) => ({
  source: read(`templates/${kind}/index.ts`),
  test: read(`templates/${kind}/check.mjs`),
});
const templates = Object.fromEntries(readdirSync("templates").map((kind) => [kind, templateOf(kind)]));

mkdirSync("src/generated", { recursive: true });
writeFileSync(
  "src/generated/templates.ts",
  `export const version: string = "${JSON.parse(read("package.json")).version}";
export const templates: Record<string, { source: string; test: string }> = ${JSON.stringify(templates, null, 2)};
`,
);
