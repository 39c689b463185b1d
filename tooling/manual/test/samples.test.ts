// These run the built packages: `npm test` builds them, and so does `npm run build`.
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { commandsIn } from "../src/commands.js";
import { typeErrorsOf } from "../src/compiler.js";
import { blocksOf, listPages } from "../src/pages.js";
import { firstMisquotedPiece, firstMisquotedWord, quotesIn } from "../src/quotes.js";
import { Scratch } from "../src/scratch.js";

const pages = listPages().map((page) => ({ page, blocks: blocksOf(page) }));
const allBlocks = pages.flatMap(({ blocks }) => blocks);

test("no sample escapes these tests under another language", () => {
  const known = ["ts", "sh", "console", "text", "json", "csv"];
  expect(allBlocks.filter(({ language }) => !known.includes(language)).map(({ place }) => place)).toEqual([]);
});

test("every ts block has the right types", { timeout: 240_000 }, () => {
  const modules = allBlocks.filter(({ language }) => language === "ts");
  const errors = typeErrorsOf(modules.map(({ text }) => text));
  expect(modules.length).toBeGreaterThan(0);
  expect(modules.flatMap(({ place }, at) => errors[at].map((error) => `${place}: ${error}`))).toEqual([]);
});

// A page's samples share a folder and run in order, so one may read what another wrote.
for (const { page, blocks } of pages) {
  const samples = blocks.filter((block) => block.language === "ts" || commandsIn(block).length > 0);
  if (samples.length === 0) continue;

  describe(page, () => {
    let scratch: Scratch;
    beforeAll(() => {
      scratch = new Scratch();
    });
    afterAll(() => scratch.remove());

    for (const block of samples) {
      if (block.language === "ts" && !block.isExcused) test(block.place, () => checkModule(scratch, block));
      for (const command of commandsIn(block)) {
        // Nothing here may reach a server, whatever a page says.
        const check = block.isExcused || command.line.includes("--redis") ? checkFlags : checkCommand;
        test(`${block.place}: ${command.line}`, () => check(scratch, command));
      }
    }
  });
}

async function checkModule(scratch, { text, output }) {
  const printed = await scratch.runModule(text);
  for (const [at, quote] of quotesIn(text)) {
    const logged = printed.get(at) ?? "";
    expect.soft(firstMisquotedWord(quote, logged), `"${quote}" against: ${logged}`).toBeUndefined();
  }
  const whole = [...printed.values()].join("");
  expect(firstMisquotedPiece(output ?? "", whole), whole).toBeUndefined();
}

async function checkCommand(scratch, { line, output }) {
  expect(line).toMatch(/^mdpkit\b/);
  const printed = await scratch.runCommand(line);
  expect(firstMisquotedPiece(output ?? "", printed), printed).toBeUndefined();
}

/** For a line that cannot be run: its command's help must list each of its flags. */
async function checkFlags(scratch, { line }) {
  const [command] = line.match(/^mdpkit( [a-z][\w-]*(?= |$)){0,2}/);
  const help = await scratch.runCommand(`${command} --help`);
  for (const flag of line.match(/(?<= )--[a-z-]+/g) ?? []) expect(help).toMatch(new RegExp(`${flag}(?![\\w-])`));
}
