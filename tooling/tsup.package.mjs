// The JavaScript of the package in the current folder. Its dependencies and the other packages stay imports.
import { entriesOf } from "./layout.mjs";

export const shared = { format: "esm", target: "es2022", splitting: true, removeNodeProtocol: false };

export default () => ({
  ...shared,
  entry: Object.fromEntries(entriesOf(process.cwd(), /^(index|node|main|.+-worker)\.ts$/)),
  external: [/^@mdpkit\//],
  clean: ["!types/**"],
});
