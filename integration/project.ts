// A user's project, in a folder outside the checkout.
import { exec } from "node:child_process";
import { copyFileSync, mkdtempSync, readFileSync, realpathSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { promisify } from "node:util";
import { afterAll } from "vitest";
import { manifestOf, root, tarballs } from "../tooling/layout.mjs";

// What `npm run` says of the checkout would send the project's own npm there. Vitest's mode would reach Vite.
const OURS = /^(npm_(package|lifecycle|config_(local_prefix|loglevel))|INIT_CWD|NODE_(PATH|ENV)|VITEST|GIT_)/;
const env = {
  ...Object.fromEntries(Object.entries(process.env).filter(([name]) => !OURS.test(name))),
  npm_config_audit: "false",
  npm_config_fund: "false",
  npm_config_prefer_offline: "true",
};

export const quoted = (path) => `"${path}"`;

/** The tarball of the package in a folder of the checkout, as `npm run pack` made it. */
export function tarballOf(folder) {
  const { name, version } = manifestOf(join(root, folder));
  return join(tarballs, `${name.replace("@", "").replace("/", "-")}-${version}.tgz`);
}

/** It is removed after the tests of the file or the `describe` that made it. */
export function createProject() {
  const folder = realpathSync(mkdtempSync(join(tmpdir(), "mdpkit-")));
  const path = (...names) => join(folder, ...names);
  const write = (name, content) =>
    writeFileSync(path(name), typeof content === "string" ? content : JSON.stringify(content));
  afterAll(() => rmSync(folder, { recursive: true, force: true }));
  write("package.json", { name: "user", private: true, type: "module" });

  /** Runs a command line, in the project or a folder of it. */
  async function run(command, within = ".") {
    try {
      return await promisify(exec)(command, { cwd: path(within), env, maxBuffer: 2 ** 26 });
    } catch (error) {
      throw new Error(`${command} failed:\n${error.stdout}${error.stderr}`);
    }
  }

  const add = (fixture) => copyFileSync(join(root, "integration/fixtures", fixture), path(fixture));
  const json = async (command) => JSON.parse((await run(command)).stdout);

  /** Compiles a fixture strictly, with the installed declarations checked too. It gives the JavaScript's name. */
  async function compile(fixture, options = {}) {
    add(fixture);
    const compilerOptions = { strict: true, module: "nodenext", target: "es2022", types: [], ...options };
    write("tsconfig.json", { compilerOptions, files: [fixture] });
    await run(`node ${quoted(join(root, "node_modules/typescript/bin/tsc"))}`);
    return fixture.replace(/\.ts$/, ".js");
  }

  /** The names of all the packages installed. */
  function installed() {
    const { packages } = JSON.parse(readFileSync(path("package-lock.json"), "utf8"));
    return Object.keys(packages).flatMap((place) => place.split("node_modules/").slice(1).slice(-1));
  }

  return { path, write, add, run, json, compile, installed };
}
