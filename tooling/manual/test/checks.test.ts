// The checks of the manual must themselves be able to fail.
import { expect, onTestFinished, test } from "vitest";
import { commandsIn } from "../src/commands.js";
import { typeErrorsOf } from "../src/compiler.js";
import { anchorsOf, blocksOf, localLinksOf } from "../src/pages.js";
import { firstMisquotedPiece, firstMisquotedWord, quotesIn } from "../src/quotes.js";
import { Scratch } from "../src/scratch.js";

const fenced = (language, ...lines) => [`\`\`\`${language}`, ...lines, "```\n"].join("\n");

test.each([
  ["wait, 4.19", "wait 4.1875", undefined],
  ["4.18…", "4.1875", undefined],
  ["3 — the order", "2.9999999", undefined],
  ["4.17", "4.1875", "4.17"],
  ["4", "4.1875", "4"],
  ["1.5", "-1.5", "1.5"],
  ["1.5", "1.5e-7", "1.5"],
  ["14/3", "14/5", "14/3"],
  ["sell wait", "wait sell", "wait"],
])("the comment %j on the output %j", (comment, printed, misquoted) => {
  const [quote] = quotesIn(`console.log(x); // ${comment}`).values();
  expect(firstMisquotedWord(quote, printed)).toBe(misquoted);
});

test("the comments below a call quote it too, up to the next other line", () => {
  expect([...quotesIn("// above\nconsole.log(x);\n// 1\n// 2\n\n// apart")]).toEqual([[1, "1 2"]]);
});

test("a block of output may skip text, but not change or reorder it", () => {
  expect(firstMisquotedPiece("a  b\n…\nd", "a\nb c d")).toBeUndefined();
  expect(firstMisquotedPiece("a b d", "a b c d")).toBe("a b d");
  expect(firstMisquotedPiece("d … a", "a b c d")).toBe("a");
});

test("commands are found with their output and their excuses", () => {
  const page = [
    fenced("sh", "mdpkit a", "mdpkit b \\", "  --c"),
    fenced("text", "B"),
    "<!-- not run: it never ends -->",
    fenced("console", "$ npm test", "$ npm start -- d", "D"),
  ].join("\n");
  const blocks = blocksOf("page.md", page);
  expect(blocks.map(({ place, isExcused }) => `${place} ${isExcused}`)).toEqual([
    "page.md:1 false",
    "page.md:7 false",
    "page.md:12 true",
  ]);
  expect(blocks.flatMap(commandsIn)).toEqual([
    { line: "mdpkit a" },
    { line: "mdpkit b --c", output: "B" },
    { line: "mdpkit d", output: "D" },
  ]);
});

test("links are found in tables and images, and anchors are GitHub's", () => {
  const page = "# A `b`: c?\n\n| x |\n| - |\n| [y](y.md#z) ![i](i.png) [w](https://example.org) |\n\n## A b c";
  expect([localLinksOf(page), anchorsOf(page)]).toEqual([
    ["y.md#z", "i.png"],
    ["a-b-c", "a-b-c-1"],
  ]);
});

test("a wrong type, a module that throws and a command that fails are all noticed", async () => {
  expect(typeErrorsOf(["const n: number = 1;", 'const n: number = "1";']).map(({ length }) => length)).toEqual([0, 1]);
  const scratch = new Scratch();
  onTestFinished(() => scratch.remove());
  await expect(scratch.runModule('throw new Error("broken");')).rejects.toThrow("broken");
  await expect(scratch.runCommand("mdpkit solve missing.csv")).rejects.toThrow("missing.csv");
});
