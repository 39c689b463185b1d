// The root package, installed as a newcomer would.
import { copyFileSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { beforeAll, describe, expect, test } from "vitest";
import { root } from "../tooling/layout.mjs";
import { runInBrowser } from "./browser.js";
import { createProject, quoted, tarballOf } from "./project.js";

/** The book's inventory model, over three months (4.6.1) and discounted. */
const SHOP = { action: 3, value: 4.1875, discounted: expect.closeTo(17.5318, 3) };

/** A repository of the checkout's files as they stand, committed or not. */
async function gitUrl({ path, run }) {
  const git = `git --git-dir=${quoted(path("mdpkit.git"))} --work-tree=${quoted(root)}`;
  await run(`git init --quiet --bare mdpkit.git && ${git} add --all`);
  await run(
    `${git} -c user.name=test -c user.email=test@example.com -c commit.gpgsign=false commit --quiet -m Snapshot`,
  );
  return `git+${pathToFileURL(path("mdpkit.git"))}`;
}

function testInstall(sourceFor) {
  const project = createProject();
  beforeAll(async () => project.run(`npm install ${quoted(await sourceFor(project))}`), 900_000);

  test("the command solves a file", async () => {
    const name = "6.3.2-two-state-discount-0.95.json";
    copyFileSync(join(root, "tooling/testing/cases/book", name), project.path(name));
    const { policy, values } = await project.json(`npx --no mdpkit solve ${name} --json`);
    expect(policy).toEqual({ s1: "a11", s2: "a21" });
    expect(values.s1).toBeCloseTo(-60 / 7, 5);
  });

  test("the library's example compiles and runs", async () => {
    expect(await project.json(`node ${await project.compile("shop.ts")}`)).toEqual(SHOP);
  });
  return project;
}

describe("from git", () => {
  testInstall(gitUrl);
});

describe("from its tarball", () => {
  const project = testInstall(() => tarballOf("."));

  test("every entry point has its types, and they share one core and one kernel", async () => {
    const script = await project.compile("entry-points.ts", {
      types: ["node"],
      typeRoots: [join(root, "node_modules/@types")],
    });
    expect(await project.json(`node ${script}`)).toEqual({ kinds: Array(5).fill("function"), isShared: true });
  });

  test("it carries the notices of the code that it copies", () => {
    const notices = readFileSync(project.path("node_modules/mdpkit/dist/third-party-licences.txt"), "utf8");
    expect(notices).toMatch(/^commander \d.*\(MIT\)\n\n.*Copyright/ms);
  });

  test("the library runs in a browser, through Vite", async () => {
    project.add("shop.ts");
    expect(await runInBrowser(project, "shop.ts")).toEqual(SHOP);
  });

  test("it is enough to start a plugin, test it and use it", async () => {
    await project.run("npx --no mdpkit new-plugin my-solver");
    await project.run("npm install && npm test", "my-solver");
    const flags = "--discount 0.9 --plugin my-solver --solver my-solver --json";
    const result = await project.json(`npx --no mdpkit model replacement ${flags}`);
    expect(result).toMatchObject({ solver: "my-solver", converged: true });
  });
});
