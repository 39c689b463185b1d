// Compiles assembly/ into a TypeScript module, so that users' bundlers have no .wasm file to find.
import { existsSync, mkdirSync, readFileSync, writeFileSync } from "node:fs";
import asc from "assemblyscript/asc";

const flags = "-O3 --noAssert --runtime stub --enable simd,threads --importMemory --noExportMemory --sharedMemory";
const pages = "--initialMemory 1 --maximumMemory 65536";
let binary;
const { error, stderr } = await asc.main(
  ["assembly/index.ts", "-o", "kernel.wasm", ...`${flags} ${pages}`.split(" ")],
  {
    // A decorator on a function is not TypeScript, so the source hides it from the linter in a comment.
    readFile: (name) => (existsSync(name) ? readFileSync(name, "utf8").replaceAll("// @inline", "@inline") : null),
    writeFile: (_name, contents) => {
      binary = contents;
    },
  },
);
if (error) {
  console.error(stderr.toString());
  process.exit(1);
}
mkdirSync("src/generated", { recursive: true });
writeFileSync(
  "src/generated/binary.ts",
  `export const binary: string = "${Buffer.from(binary).toString("base64")}";\n`,
);
