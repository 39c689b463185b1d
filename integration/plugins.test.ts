// Plugins in packages of their own, built on the separate packages.
import { join } from "node:path";
import { expect, test } from "vitest";
import { root, tarballs } from "../tooling/layout.mjs";
import { createProject, quoted, tarballOf } from "./project.js";

const mdpkit = `node ${quoted(join(root, "dist/cli.js"))}`;
const project = createProject();

test.each(["solver", "reduction", "model", "format"])("a new %s installs, builds and passes its test", async (kind) => {
  await project.run(`${mdpkit} new-plugin new-${kind} --kind ${kind} --packages ${quoted(tarballs)}`);
  const { stdout } = await project.run("npm install && npm test", `new-${kind}`);
  expect(stdout).toContain(`the ${kind} conforms`);
});

test("they work beside another copy of core", async () => {
  await project.run(`npm install ${quoted(tarballOf("packages/core"))}`);
  project.add("two-cores.mjs");
  expect(await project.json("node two-cores.mjs")).toEqual({
    isCopy: true,
    objective: expect.closeTo(200, 5),
    solver: "new-solver",
    refusal: { code: "invalid-problem", isKnown: true, isTheirs: true },
  });
});

test("the command reads a new format, and solves it with the tutorial's solver", async () => {
  project.write("walk.moves", "# new-format\nhome walk shop -1\nshop stay shop 2\n");
  const plugins = `--plugin new-format --plugin ${quoted(join(root, "examples/anderson"))}`;
  const { solver, values } = await project.json(
    `${mdpkit} solve walk.moves --discount 0.5 ${plugins} --solver anderson --json`,
  );
  expect({ solver, values }).toEqual({
    solver: "anderson",
    values: { home: expect.closeTo(1, 5), shop: expect.closeTo(4, 5) },
  });
});
