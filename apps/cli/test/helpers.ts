import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { Readable } from "node:stream";
import { fileURLToPath } from "node:url";
import { expect, onTestFinished } from "vitest";
import { run } from "../src/program.js";

export const inRepository = (path) => fileURLToPath(new URL(`../../../${path}`, import.meta.url));
export const example = (name) => inRepository(`examples/${name}`);

/** Runs the command in this process. Text is split into words; a list is taken as it is. */
export async function mdpkit(parts, input = "") {
  const args = [parts].flat().flatMap((part) => (Array.isArray(part) ? part : part.split(" ")));
  const written = { stdout: "", stderr: "" };
  const into = (name) => ({ write: (text) => (written[name] += text) });
  const stdin = Readable.from([Buffer.from(input)]);
  const status = await run(args, { stdout: into("stdout"), stderr: into("stderr"), stdin });
  return { status, ...written };
}

/** What `--json` prints for a run that must succeed. */
export async function resultOf(parts, input = "") {
  const { status, stdout, stderr } = await mdpkit([parts, "--json"].flat(), input);
  expect(status, stderr).toBe(0);
  return JSON.parse(stdout);
}

/** A scratch folder with these files, as a function from a name to its path. */
export function folderWith(files = {}) {
  const folder = mkdtempSync(join(tmpdir(), "mdpkit-"));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  for (const [name, content] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), typeof content === "string" ? content : JSON.stringify(content));
  }
  return (name = "") => join(folder, name);
}

/** Puterman's two-state model. At a discount of 0.95 its values are -60/7 and -20. */
export const TWO_STATES = `state,action,next,probability,reward
s1,a11,s1,0.5,5
s1,a11,s2,0.5,5
s1,a12,s2,1,10
s2,a21,s2,1,-1
`;

export const near = (value, digits = 5) => expect.closeTo(value, digits);
