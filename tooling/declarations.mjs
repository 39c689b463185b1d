// Writes the type declarations. One compiler run serves every package: a run for each would reread all it imports.
import { cpSync, existsSync, mkdirSync, rmSync, writeFileSync } from "node:fs";
import { join, relative } from "node:path";
import { build } from "tsup";
import { libraryEntries, packagesIn, root } from "./layout.mjs";
import { run } from "./setup.mjs";

function declarePackages(folders) {
  const scratch = join(root, "node_modules/.cache/declarations");
  rmSync(scratch, { recursive: true, force: true });
  mkdirSync(scratch, { recursive: true });
  // The compiler names an inferred type by the shortest path that has it, which must not be the root's `mdpkit`.
  const paths = {
    "@mdpkit/*/node": [join(root, "packages/*/src/node.ts")],
    "@mdpkit/*": [join(root, "packages/*/src/index.ts")],
  };
  const project = {
    extends: join(root, "tooling/tsconfig.base.json"),
    compilerOptions: { noEmit: false, declaration: true, emitDeclarationOnly: true, outDir: ".", paths },
    include: folders.map((folder) => join(folder, "src")),
  };
  writeFileSync(join(scratch, "tsconfig.json"), JSON.stringify(project));
  run("tsc", ["-p", scratch]);
  for (const folder of folders) {
    rmSync(join(folder, "dist/types"), { recursive: true, force: true });
    cpSync(join(scratch, relative(root, folder), "src"), join(folder, "dist/types"), { recursive: true });
  }
}

const folders = packagesIn("packages").filter((folder) => existsSync(join(folder, "src")));
if (folders.length > 0) declarePackages(folders);

// The root package stands alone, so the types of the packages inside it are inlined.
if (!process.argv.includes("--packages-only")) {
  // tsup would read the inherited `paths` and `rootDir` from the root, rather than from the file that sets them.
  const dts = {
    only: true,
    resolve: ["fraction.js"],
    compilerOptions: { baseUrl: join(root, "tooling"), rootDir: root },
  };
  await build({ config: false, entry: Object.fromEntries(libraryEntries()), format: "esm", dts });
}
