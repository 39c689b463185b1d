// Turns a fresh clone into a working one with only Node and npm: fetches pnpm, then the dependencies.
import { spawnSync } from "node:child_process";
import { createHash } from "node:crypto";
import { existsSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { delimiter, join } from "node:path";
import { packagesIn, root } from "./layout.mjs";

// npm hands these down to scripts; pnpm would pass for npm, and keep its errors to itself under `npm -s`.
const { npm_config_user_agent, npm_config_loglevel, ...inherited } = process.env;
// Windows spells it "Path".
const pathKey = Object.keys(inherited).find((key) => key.toUpperCase() === "PATH") ?? "PATH";
const toolFolders = [".tools/node_modules/.bin", "node_modules/.bin"].map((folder) => join(root, folder));
const env = {
  ...inherited,
  [pathKey]: [...toolFolders, inherited[pathKey]].join(delimiter),
  npm_config_update_notifier: "false",
  TURBO_TELEMETRY_DISABLED: "1",
  TURBO_NO_UPDATE_NOTIFIER: "1",
};

const read = (path) => (existsSync(path) ? readFileSync(path, "utf8") : "");

/** Runs a tool from the root, and exits if it fails. A quiet tool is heard only then, on standard error. */
export function run(tool, args, { quiet = false } = {}) {
  const { status, error, stdout, stderr } = spawnSync(tool, args, {
    cwd: root,
    env,
    stdio: quiet ? ["ignore", "pipe", "pipe"] : "inherit",
    maxBuffer: 2 ** 28,
    shell: process.platform === "win32",
  });
  if (status === 0) return;
  if (error) console.error(`Could not run ${tool}: ${error.message}`);
  else if (quiet) console.error(`${stdout}${stderr}`);
  process.exit(status ?? 1);
}

/** Does a step unless its stamp file shows that it was last done on the same inputs. */
export function unlessFresh(stampFile, inputs, step) {
  const stamp = join(root, stampFile);
  const digest = () => createHash("sha256").update(inputs().join("\0")).digest("hex");
  if (read(stamp) === digest()) return;
  rmSync(stamp, { force: true });
  step();
  writeFileSync(stamp, digest());
}

export function installPnpm() {
  const { packageManager } = JSON.parse(read(join(root, "package.json")));
  const flags = ["--prefix", ".tools", "--global=false", "--no-save", "--no-audit", "--ignore-scripts"];
  unlessFresh(
    ".tools/stamp",
    () => [packageManager],
    () => run("npm", ["install", ...flags, "--dry-run=false", packageManager], { quiet: true }),
  );
}

/** Installs what the lockfile names. pnpm brings a stale lockfile up to date, except under CI, where it fails. */
export function installDependencies() {
  installPnpm();
  const manifests = [root, ...packagesIn("packages", "apps", "examples", "tooling")].map((folder) =>
    join(folder, "package.json"),
  );
  const files = [join(root, "pnpm-lock.yaml"), join(root, "pnpm-workspace.yaml"), ...manifests];
  unlessFresh(
    "node_modules/.install-stamp",
    () => files.map(read),
    () => {
      console.error("Installing dependencies…");
      const flags = ["--prefer-offline", "--prod=false", "--config.confirmModulesPurge=false"];
      run("pnpm", ["install", ...flags], { quiet: true });
    },
  );
}
