// Where things are in the workspace. Packages and entry points are found by convention, so none is listed anywhere.
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { basename, join } from "node:path";
import { fileURLToPath } from "node:url";

export const root = fileURLToPath(new URL("..", import.meta.url));

/** Where `npm run pack` puts the packages. */
export const tarballs = join(root, "tarballs");

const namesIn = (folder) => (existsSync(folder) ? readdirSync(folder).sort() : []);

/** The folders of the packages in the given groups, such as "packages" or "apps". */
export function packagesIn(...groups) {
  return groups
    .flatMap((group) => namesIn(join(root, group)).map((name) => join(root, group, name)))
    .filter((folder) => existsSync(join(folder, "package.json")));
}

/** The files directly in a package's `src` that match a pattern, as [name without extension, path] pairs. */
export function entriesOf(folder, pattern) {
  return namesIn(join(folder, "src"))
    .filter((file) => pattern.test(file))
    .map((file) => [file.replace(/\.ts$/, ""), join(folder, "src", file)]);
}

/** Every file below a folder, leaving out what is installed, built or only used by tests. */
export function sourcesIn(folder) {
  return readdirSync(folder, { withFileTypes: true })
    .filter(({ name }) => !/^(\..*|node_modules|dist|test|integration)$/.test(name))
    .flatMap((entry) => (entry.isDirectory() ? sourcesIn(join(folder, entry.name)) : [join(folder, entry.name)]));
}

export const manifestOf = (folder) => JSON.parse(readFileSync(join(folder, "package.json"), "utf8"));

/** The entry points of the `mdpkit` library: those of `standard`, and `mdpkit/NAME` for each package that it exports. */
export function libraryEntries() {
  const offered = packagesIn("packages").filter((folder) => `./${basename(folder)}` in manifestOf(root).exports);
  return [
    ...entriesOf(join(root, "packages/standard"), /^(index|node)\.ts$/),
    ...offered.map((folder) => [basename(folder), join(folder, "src/index.ts")]),
  ];
}

/** The entry points of the `mdpkit` package: the library, the command and every worker. */
export function bundleEntries() {
  const cli = join(root, "apps/cli");
  const workers = [...packagesIn("packages"), cli].flatMap((folder) => entriesOf(folder, /-worker\.ts$/));
  const clash = workers.find(([name], index) => workers.findIndex(([other]) => other === name) < index);
  if (clash) throw new Error(`Two workers are named ${clash[0]}, and both go in one folder: rename ${clash[1]}.`);
  return [...libraryEntries(), ...entriesOf(cli, /^main\.ts$/).map(([, path]) => ["cli", path]), ...workers];
}
