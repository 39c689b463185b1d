// What every published package must say and hold, beyond what publint asks.

/** `names` are those of the files at the top of the package and of its `src`. */
export function* manifestFaults({ manifest, names }, { engines, license }) {
  if (manifest.private) return;
  const missing = ["README.md", "LICENSE"].filter((name) => !names.includes(name));
  if (missing.length > 0) yield `It needs ${missing.join(" and ")}.`;
  if (!manifest.description || !manifest.keywords?.length) yield "It needs a description and keywords.";
  if (manifest.license !== license) yield `Its license must be ${license}.`;
  if (manifest.engines?.node !== engines.node) yield `Its engines.node must be ${engines.node}.`;
  if (manifest.bin) return;
  if (manifest.sideEffects !== false) yield "It must declare sideEffects: false.";
  if (manifest.dependencies?.["@mdpkit/core"]) yield "It must take @mdpkit/core as a peer dependency.";
  for (const [entry, key] of Object.entries({ index: ".", node: "./node" })) {
    if (!names.includes(`${entry}.ts`) || manifest.exports?.[key]?.types === `./dist/types/${entry}.d.ts`) continue;
    yield `Its exports must have "${key}", with the types ./dist/types/${entry}.d.ts.`;
  }
}
