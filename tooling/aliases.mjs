// Vite aliases from each package's name to its source, made from the paths that the compiler and the bundler use.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { root } from "./layout.mjs";

const { paths } = JSON.parse(readFileSync(join(root, "tooling/tsconfig.base.json"), "utf8")).compilerOptions;

export const aliases = Object.entries(paths).map(([name, [source]]) => ({
  find: new RegExp(`^${name.replace("*", "([^/]+)")}$`),
  replacement: join(root, "tooling", source.replace("*", "$$1")),
}));
