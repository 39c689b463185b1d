// Holds a package's imports to the layers, to its manifest, and to what a browser can load.
import { isBuiltin } from "node:module";
import { posix } from "node:path";
import ts from "typescript";
import { layerOf, whyForbidden } from "./layers.mjs";

const isRelative = (specifier) => specifier.startsWith(".");
const packageOf = (specifier) => /^(@[^/]+\/)?[^/]+/.exec(specifier)[0];
const resolve = (file, specifier) => posix.join(posix.dirname(file), specifier).replace(/\.js$/, ".ts");

/** What a file imports, at once or later, and whether for its types only. */
function importsOf(file, text) {
  if (file.endsWith(".css")) {
    return Array.from(text.matchAll(/(?:@import |url\()["']([@\w][^"':]*)["']/g), ([, specifier]) => ({ specifier }));
  }
  const found = [];
  const visit = (node) => {
    const isDynamic = ts.isCallExpression(node) && node.expression.kind === ts.SyntaxKind.ImportKeyword;
    const literal = isDynamic ? node.arguments[0] : node.moduleSpecifier;
    if (literal && ts.isStringLiteralLike(literal)) {
      found.push({ specifier: literal.text, isType: Boolean(node.isTypeOnly || node.importClause?.isTypeOnly) });
    }
    ts.forEachChild(node, visit);
  };
  visit(ts.createSourceFile(file, text, ts.ScriptTarget.Latest));
  return found;
}

/** `files` has the text of each source file, by its path within the package. */
export function importFaults({ name, manifest, files }) {
  if (layerOf(name) < 0) return ["It is in no layer. Add it to tooling/checks/layers.mjs."];
  const imports = new Map(Object.entries(files).map(([file, text]) => [file, importsOf(file, text)]));
  const isLibrary = layerOf(name) <= layerOf("standard");
  return [...dependencyFaults(name, manifest, imports), ...(isLibrary ? browserFaults(imports) : [])];
}

function* dependencyFaults(name, manifest, imports) {
  // No one installs a private package, so what it needs may be listed for development.
  const { dependencies, peerDependencies, devDependencies } = manifest;
  const declared = Object.keys({ ...dependencies, ...peerDependencies, ...(manifest.private && devDependencies) });
  const used = new Set();
  for (const [file, list] of imports) {
    for (const { specifier } of list) {
      if (isRelative(specifier)) {
        if (/^\.\.\/.*\.ts$/.test(resolve(file, specifier))) yield `${file} imports ${specifier}, outside its package.`;
      } else if (!isBuiltin(specifier)) {
        const dependency = packageOf(specifier);
        used.add(dependency);
        if (!declared.includes(dependency)) yield `${file} imports ${dependency}, which package.json does not declare.`;
      }
    }
  }
  for (const dependency of new Set([...declared, ...used])) {
    const reason = whyForbidden(name, dependency);
    if (reason) yield `It may not depend on ${dependency}: ${reason}.`;
    // A peer may be there for the sake of a dependency.
    else if (!used.has(dependency) && manifest.dependencies?.[dependency]) yield `Nothing imports ${dependency}.`;
  }
}

function* browserFaults(imports) {
  const reached = new Set(["src/index.ts"]);
  for (const file of reached) {
    for (const { specifier } of (imports.get(file) ?? []).filter(({ isType }) => !isType)) {
      if (isRelative(specifier)) reached.add(resolve(file, specifier));
      else if (isBuiltin(specifier) || /\/node$|^(bullmq|ioredis)$/.test(specifier)) {
        yield `${file} imports ${specifier}, which no browser can load. Keep it behind src/node.ts.`;
      }
    }
  }
}
