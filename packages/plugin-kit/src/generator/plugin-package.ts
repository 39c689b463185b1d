import { MdpError, type Plugin, quote } from "@mdpkit/core";
import { templates, version } from "../generated/templates.js";
import { dependenciesOf, importingFromBundle, type PackageSource } from "./dependencies.js";

export interface PluginPackageOptions extends PackageSource {
  /** The package's name. The plugin's is the same, less any `mdpkit-` or `mdpkit-plugin-` before it. */
  readonly name: string;
  /** By default a solver. */
  readonly kind?: Plugin["kind"];
}

export interface PluginPackage {
  /** The plugin's name. */
  readonly plugin: string;
  /** Each name is a path within the package's folder. */
  readonly files: readonly { readonly name: string; readonly text: string }[];
}

const TSCONFIG = {
  compilerOptions: {
    target: "ES2022",
    lib: ["ES2023", "DOM"],
    module: "NodeNext",
    strict: true,
    declaration: true,
    rootDir: "src",
    outDir: "dist",
  },
  include: ["src"],
};

const USES: Record<Plugin["kind"], (plugin: string) => string> = {
  solver: (plugin) => `solve MODEL --discount 0.9 --solver ${plugin}`,
  reduction: () => "plugins",
  model: (plugin) => `model ${plugin}`,
  format: () => "solve MODEL.moves --discount 0.9",
};

/** The files of a new package, with a small plugin that works and a test that runs the kit on it. */
export function generatePluginPackage({ name, kind = "solver", ...from }: PluginPackageOptions): PluginPackage {
  const plugin = name.replace(/^mdpkit-(plugin-)?/, "");
  if (!/^[a-z][a-z\d]*(-[a-z\d]+)*$/.test(plugin) || name === "mdpkit") {
    throw new MdpError(
      "invalid-problem",
      `A plugin cannot be named ${quote(name)}. Use lower case and hyphens, as in my-solver.`,
    );
  }
  if (!Object.hasOwn(templates, kind)) {
    const kinds = Object.keys(USES).join(", ");
    throw new MdpError("invalid-problem", `There is no kind of plugin named ${quote(kind)}. Use one of ${kinds}.`);
  }
  const fill = (text: string): string =>
    (from.bundle === undefined ? text : importingFromBundle(text)).replaceAll("plugin-name", plugin);
  const manifest = {
    name,
    version: "0.1.0",
    description: `A ${kind} for mdpkit`,
    keywords: ["mdpkit-plugin"],
    type: "module",
    sideEffects: false,
    exports: { ".": { types: "./dist/index.d.ts", default: "./dist/index.js" } },
    files: ["dist"],
    engines: { node: ">=20" },
    scripts: { build: "tsc", test: "tsc && node --test", prepack: "tsc" },
    ...dependenciesOf(templates[kind], version, from),
  };
  const files = {
    "package.json": `${JSON.stringify(manifest, null, 2)}\n`,
    "tsconfig.json": `${JSON.stringify(TSCONFIG, null, 2)}\n`,
    "src/index.ts": fill(templates[kind].source),
    "test/conformance.test.mjs": fill(templates[kind].test),
    ".gitignore": "node_modules\ndist\n",
    "README.md": readme(name, kind, USES[kind](plugin)),
  };
  return { plugin, files: Object.entries(files).map(([name, text]) => ({ name, text })) };
}

function readme(name: string, kind: string, use: string): string {
  return `# ${name}

A ${kind} for mdpkit. \`npm test\` builds \`src/index.ts\`, and runs mdpkit's conformance checks on it.

\`\`\`sh
npm install
npm test
mdpkit ${use} --plugin .
\`\`\`
`;
}
