import { existsSync } from "node:fs";
import { dirname, join } from "node:path";
import { expect, test } from "vitest";
import { anchorsOf, listPages, localLinksOf, readPage, root } from "../src/pages.js";

function linksFrom(page) {
  return localLinksOf(readPage(page)).map((href) => {
    const [path, anchor] = decodeURI(href).split("#");
    return { href, anchor, target: path === "" ? page : join(dirname(page), path) };
  });
}

test.each(listPages())("the links of %s lead somewhere", (page) => {
  const broken = linksFrom(page).filter(
    ({ target, anchor }) =>
      !existsSync(join(root, target)) || (anchor !== undefined && !anchorsOf(readPage(target)).includes(anchor)),
  );
  expect(broken.map(({ href }) => href)).toEqual([]);
});

test("the README links to every page in docs", () => {
  const linked = linksFrom("README.md").map(({ target }) => target);
  expect(listPages().filter((page) => page.startsWith("docs") && !linked.includes(page))).toEqual([]);
});
