// The root package's scripts. Each sets up and builds as much as it needs, so any of them works on a fresh clone.
import { existsSync, rmSync, statSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { bundleEntries, manifestOf, packagesIn, root, sourcesIn, tarballs } from "./layout.mjs";
import { installDependencies, installPnpm, run, unlessFresh } from "./setup.mjs";

const turbo = (args, options) => run("turbo", ["run", ...args, "--output-logs=errors-only"], options);

function generate() {
  installDependencies();
  turbo(["generate"], { quiet: true });
}

/** Builds the root package's JavaScript. File times decide whether to, so that `npm start` starts no tool in vain. */
function bundle() {
  const inputs = () =>
    [...packagesIn("packages", "apps").flatMap(sourcesIn), ...shared, ...outputs()].map((file) => {
      const stats = statSync(file, { throwIfNoEntry: false });
      return `${file} ${stats?.size} ${stats?.mtimeMs}`;
    });
  const shared = ["package.json", "pnpm-lock.yaml", "tooling/tsup.root.mjs"].map((file) => join(root, file));
  const outputs = () => bundleEntries().map(([name]) => join(root, "dist", `${name}.js`));
  installDependencies();
  unlessFresh("node_modules/.bundle-stamp", inputs, () => {
    generate();
    if (bundleEntries().length > 0) run("tsup", ["--config", "tooling/tsup.root.mjs"], { quiet: true });
  });
}

function buildJavaScript() {
  bundle();
  turbo(["build"]);
}

function build() {
  buildJavaScript();
  turbo(["declarations"]);
}

/** Builds every package that could be published, and packs each into `tarballs`. */
function pack() {
  build();
  rmSync(tarballs, { recursive: true, force: true });
  const published = [root, ...packagesIn("packages", "apps")].map(manifestOf).filter((manifest) => !manifest.private);
  const filters = published.map(({ name }) => `--filter=${name}`);
  run("pnpm", ["--recursive", ...filters, "pack", "--pack-destination", tarballs], { quiet: true });
}

/** Becomes the program, in the caller's folder, so that its exit status and signals need no passing on. */
async function become(program, args) {
  const path = join(root, program);
  if (!existsSync(path)) {
    console.error(`The build did not make ${program}.`);
    process.exit(1);
  }
  process.chdir(process.env.INIT_CWD ?? ".");
  process.argv = [process.execPath, path, ...args];
  await import(pathToFileURL(path).href);
}

const scripts = {
  bundle,
  build,
  pack,
  release() {
    installDependencies();
    run("node", ["tooling/version.mjs"]);
  },
  api() {
    generate();
    run("node", ["tooling/declarations.mjs", "--packages-only"]);
    run("node", ["tooling/checks/api.mjs"]);
  },
  "check:packages"() {
    pack();
    run("node", ["tooling/checks/publint.mjs", tarballs]);
    run("node", ["tooling/checks/api.mjs", "--check"]);
  },
  start(args) {
    bundle();
    return become("dist/cli.js", args);
  },
  test(args) {
    buildJavaScript();
    run("vitest", ["run", ...args]);
  },
  "test:only"(args) {
    generate();
    run("vitest", ["run", ...args]);
  },
  "test:integration"(args) {
    pack();
    run("vitest", ["run", "--config", "tooling/vitest.integration.mjs", ...args]);
  },
  lint(args) {
    installDependencies();
    run("biome", ["check", ...args]);
    run("node", ["tooling/checks/sources.mjs"]);
  },
  typecheck(folders) {
    generate();
    for (const folder of folders) run("tsc", ["-p", folder]);
    if (folders.length > 0) return;
    run("tsc", []);
    run("pnpm", ["--recursive", "--if-present", "run", "typecheck"]);
  },
  bench(args) {
    bundle();
    turbo(["build", "--filter=@mdpkit/bench..."], { quiet: true });
    return become("apps/bench/dist/main.js", args);
  },
  demo(args) {
    generate();
    run("pnpm", ["--dir", "apps/demo", "run", "dev", ...args]);
  },
  docs(args) {
    generate();
    run("pnpm", ["--dir", "tooling/manual", "exec", "typedoc", ...args]);
  },
  pnpm(args) {
    installPnpm();
    run("pnpm", args);
  },
  prepare() {
    bundle();
    turbo(["declarations"], { quiet: true });
  },
};

const [name, ...args] = process.argv.slice(2);
await scripts[name](args);
