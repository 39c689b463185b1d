// Records each package's public API in api/, from its built declarations. With --check, fails if a record is stale.
import { existsSync, mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { basename, join, relative } from "node:path";
import ts from "typescript";
import { libraryEntries, manifestOf, packagesIn, root } from "../layout.mjs";

const folders = packagesIn("packages");
const entryPoints = folders.flatMap((folder) => {
  const { name, exports } = manifestOf(folder);
  return Object.entries(exports)
    .filter(([, target]) => target.types)
    .map(([key, { types }]) => ({ folder, specifier: `${name}${key.slice(1)}`, file: join(folder, types) }));
});
const program = ts.createProgram(
  entryPoints.map(({ file }) => file),
  { module: ts.ModuleKind.NodeNext, types: [], noLib: true },
);
const checker = program.getTypeChecker();
const printer = ts.createPrinter({ removeComments: true, newLine: ts.NewLineKind.LineFeed });

const original = (symbol) => (symbol.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol);
const exportsOf = ({ file }) => checker.getExportsOfModule(checker.getSymbolAtLocation(program.getSourceFile(file)));
const byName = (a, b) => (a.name < b.name ? -1 : Number(a.name > b.name));
const isPrivate = (node) => node.modifiers?.some(({ kind }) => kind === ts.SyntaxKind.PrivateKeyword);
const statementOf = (node) => (ts.isVariableDeclaration(node) ? node.parent.parent : node);

/** The folder of the package that declares a symbol at the top level of a file, if one of ours does. */
function homeOf({ declarations: [first] = [] }) {
  if (!first?.parent || !ts.isSourceFile(statementOf(first).parent)) return undefined;
  return folders.find((folder) => !relative(join(folder, "dist"), first.getSourceFile().fileName).startsWith(".."));
}

/** A declaration less what is no promise: comments, private members, and the wording of a parameter's help. */
function signatureOf(symbol) {
  return symbol.declarations
    .map((node) => printer.printNode(ts.EmitHint.Unspecified, statementOf(node), node.getSourceFile()))
    .join("\n")
    .replace(/^(export )?(declare )?/gm, "")
    .replace(/^ +(private .*|readonly (help|unit): ["`].*)\n/gm, "");
}

/** The package's own declarations that those given refer to, however indirectly, and that it does not export. */
function hiddenBehind(exported, folder) {
  const reached = new Set(exported.filter((symbol) => homeOf(symbol) === folder));
  const visit = (node) => {
    const symbol = ts.isIdentifier(node) && checker.getSymbolAtLocation(node);
    if (symbol && homeOf(original(symbol)) === folder) reached.add(original(symbol));
    if (!isPrivate(node)) ts.forEachChild(node, visit);
  };
  for (const symbol of reached) symbol.declarations.forEach(visit);
  return [...reached].filter((symbol) => !exported.includes(symbol));
}

function recordOf(folder) {
  const own = entryPoints.filter((entry) => entry.folder === folder);
  const describe = (symbol) => {
    const home = homeOf(original(symbol));
    return home === folder
      ? signatureOf(original(symbol))
      : `${symbol.name}, from ${home ? basename(home) : "a dependency"}`;
  };
  const sections = own.map((entry) => [`## ${entry.specifier}`, ...exportsOf(entry).sort(byName).map(describe)]);
  const hidden = hiddenBehind(own.flatMap(exportsOf).map(original), folder).sort(byName);
  if (hidden.length > 0) sections.push(["## Not exported, but part of the types above", ...hidden.map(signatureOf)]);
  return `${sections.map((lines) => lines.join("\n")).join("\n\n")}\n`;
}

function rootRecord() {
  const line = ([name, source]) =>
    `mdpkit${name === "index" ? "" : `/${name}`} is ${manifestOf(join(source, "../..")).name}${name === "node" ? "/node" : ""}\n`;
  return libraryEntries().map(line).join("");
}

const place = join(root, "api");
const records = new Map([
  ["mdpkit.txt", rootRecord()],
  ...folders.map((folder) => [`${basename(folder)}.txt`, recordOf(folder)]),
]);
mkdirSync(place, { recursive: true });
for (const name of new Set([...records.keys(), ...readdirSync(place).filter((name) => name.endsWith(".txt"))])) {
  const [path, text] = [join(place, name), records.get(name)];
  if (text === (existsSync(path) ? readFileSync(path, "utf8") : undefined)) continue;
  if (process.argv.includes("--check")) {
    console.error(`api/${name} is out of date. Run npm run api, and see that the difference breaks no user.`);
    process.exitCode = 1;
  } else if (text === undefined) rmSync(path);
  else writeFileSync(path, text);
}
