// Where a new package gets mdpkit from: the `mdpkit` bundle, or the separate packages.

/** With neither, the package depends on the separate packages, by their versions. */
export interface PackageSource {
  /** Build on the `mdpkit` package alone, and install it from here: a git URL, `file:PATH` or a version range. */
  readonly bundle?: string;
  /** Install the separate packages from this folder of their tarballs. */
  readonly tarballs?: string;
}

type Dependencies = Record<string, string>;

const TOOLS = { typescript: "^6.0.3" };
/** What the bundle offers as `mdpkit/NAME`. It has the rest in its main entry point. */
const ENTRY_POINTS = ["core", "kernel", "chains", "bellman", "plugin-kit"];
const IMPORT = /"@mdpkit\/([a-z-]+)"/g;

export function importingFromBundle(code: string): string {
  return code.replace(IMPORT, (_, name: string) => (ENTRY_POINTS.includes(name) ? `"mdpkit/${name}"` : '"mdpkit"'));
}

/** The dependency fields of a manifest, for the code that it holds. */
export function dependenciesOf(
  { source, test }: { source: string; test: string },
  version: string,
  { bundle, tarballs }: PackageSource,
): Record<string, Dependencies> {
  const range = `^${version}`;
  if (bundle !== undefined)
    return { peerDependencies: { mdpkit: range }, devDependencies: { mdpkit: bundle, ...TOOLS } };
  const importsOf = (code: string): string[] => Array.from(code.matchAll(IMPORT), ([, name]) => name);
  const listing = (names: string[], from: (name: string) => string = () => range): Dependencies =>
    Object.fromEntries(names.toSorted().map((name) => [`@mdpkit/${name}`, from(name)]));
  // npm looks in the registry for whatever a tarball depends on, unless that is listed too.
  const forTests =
    tarballs === undefined
      ? listing(["core", ...importsOf(test)])
      : listing([...ENTRY_POINTS, ...importsOf(test)], (name) => `file:${tarballs}/mdpkit-${name}-${version}.tgz`);
  return {
    dependencies: listing(importsOf(source).filter((name) => name !== "core")),
    peerDependencies: listing(["core"]),
    devDependencies: { ...forTests, ...TOOLS },
  };
}
