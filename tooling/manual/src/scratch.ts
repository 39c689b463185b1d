// A folder like a user's project, with the built packages installed and the examples at hand.
import { execFile } from "node:child_process";
import { cpSync, mkdirSync, mkdtempSync, readdirSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { basename, join } from "node:path";
import { promisify } from "node:util";
import { toJavaScript } from "./compiler.js";
import { root } from "./pages.js";

/** Marks each entry with a record separator and its line. */
const LOG_AT =
  'const logAt = (at) => (...all) => { process.stdout.write("\\u001e" + at + " "); console.log(...all); };';

export class Scratch {
  private readonly folder = mkdtempSync(join(tmpdir(), "mdpkit-manual-"));

  constructor() {
    const modules = join(this.folder, "node_modules");
    mkdirSync(join(modules, "@mdpkit"), { recursive: true });
    symlinkSync(root, join(modules, "mdpkit"), "junction");
    for (const name of readdirSync(join(root, "packages"))) {
      symlinkSync(join(root, "packages", name), join(modules, "@mdpkit", name), "junction");
    }
    const filter = (path: string): boolean => basename(path) !== "node_modules";
    cpSync(join(root, "examples"), join(this.folder, "examples"), { recursive: true, filter });
  }

  /** Runs a line in a shell that knows `mdpkit`, and gives its output and then its warnings. It rejects on failure. */
  async runCommand(line: string): Promise<string> {
    const { stdout, stderr } = await this.run("sh", ["-c", `mdpkit() { "$NODE" "$MDPKIT" "$@"; }\n${line}`]);
    return stdout + stderr;
  }

  /** Runs a module, and gives what it logged, by the index of the line that did. */
  async runModule(typescript: string): Promise<Map<number, string>> {
    const lines = typescript.split("\n").map((line, at) => line.replaceAll("console.log(", `logAt(${at})(`));
    writeFileSync(join(this.folder, "sample.mjs"), toJavaScript([LOG_AT, ...lines].join("\n")));
    const { stdout } = await this.run(process.execPath, ["sample.mjs"]);
    const printed = new Map<number, string>();
    for (const entry of stdout.split("\u001e").slice(1)) {
      const at = Number.parseInt(entry, 10);
      printed.set(at, (printed.get(at) ?? "") + entry.slice(entry.indexOf(" ") + 1));
    }
    return printed;
  }

  remove(): void {
    rmSync(this.folder, { recursive: true, force: true });
  }

  private run(program: string, args: string[]): Promise<{ stdout: string; stderr: string }> {
    const env = { ...process.env, NODE: process.execPath, MDPKIT: join(root, "dist/cli.js"), FORCE_COLOR: "0" };
    return promisify(execFile)(program, args, { cwd: this.folder, env, timeout: 55_000, maxBuffer: 2 ** 26 });
  }
}
