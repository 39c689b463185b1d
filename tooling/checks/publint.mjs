// Runs publint on the tarballs in a folder, which are what users would get. Even a suggestion fails.
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { publint } from "publint";
import { formatMessage } from "publint/utils";

const [folder] = process.argv.slice(2);
const names = readdirSync(folder).filter((name) => name.endsWith(".tgz"));
if (names.length === 0) throw new Error(`There is no tarball in ${folder}.`);
for (const name of names) {
  const tarball = Uint8Array.from(readFileSync(join(folder, name))).buffer;
  const { messages, pkg } = await publint({ pack: { tarball }, strict: true });
  for (const message of messages) {
    console.error(`${name}: ${formatMessage(message, pkg)}`);
    process.exitCode = 1;
  }
}
