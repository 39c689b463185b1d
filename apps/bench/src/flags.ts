import { Argument, Command, InvalidArgumentError, Option } from "commander";
import type { Settings, Suite } from "./session.js";
import { suites } from "./suites/index.js";

const names = (text: string, earlier: readonly string[] = []): string[] => [...earlier, ...text.split(",")];

function numberThatIs(wanted: string, isValid: (number: number) => boolean): (text: string) => number {
  return (text) => {
    if (text.trim() !== "" && isValid(Number(text))) return Number(text);
    throw new InvalidArgumentError(`It must be ${wanted}.`);
  };
}

const seconds = numberThatIs("above 0 and at most 86400", (number) => number > 0 && number <= 86_400);
const count = numberThatIs("a whole number, 0 or more", (number) => Number.isInteger(number) && number >= 0);

const EPILOGUE = `
Suites:
${suites.map(({ name, description, limit }) => `  ${name.padEnd(13)}${description} (limit ${limit} s)`).join("\n")}

Examples:
  npm run bench -- --quick
  npm run bench -- peers --model 'grid*' --solver default,quantecon
  npm run bench -- solvers --plugin ./my-solver.js --solver my-solver,adaptive`;

export function readFlags(): { chosen: readonly Suite[]; settings: Settings; out: string } {
  const command = new Command("npm run bench --")
    .description(
      "Times mdpkit, and verifies each answer first. It fails on a wrong answer or a crash, never on a time.",
    )
    .addArgument(new Argument("[suites...]", "by default, all").choices(suites.map(({ name }) => name)))
    .option("--quick", "tiny sizes, for the answers only", false)
    .option("--model <names>", "only these models; * stands for anything", names)
    .option("--solver <names>", "only these solvers or peers; the default solver is `default`", names)
    .option("--plugin <specifier>", "add a package's or file's plugins", (next, all: string[]) => [...all, next], [])
    .option("--limit <seconds>", "cut off any call that takes longer (default: each suite's own)", seconds)
    .option("--repeats <count>", "the most calls after the first (default: 5, or 0 with --quick)", count)
    .addOption(
      new Option("--python <program>", "the Python that has the peers").env("MDPKIT_PYTHON").default("python3"),
    )
    .option("--out <folder>", "where results.json, results.md and index.html go", "bench-results")
    .addHelpText("after", EPILOGUE)
    .exitOverride(({ exitCode }) => process.exit(exitCode && 2))
    .parse();
  const { out, ...given } = command.opts<Omit<Settings, "repeats"> & { out: string; repeats?: number }>();
  const chosen = suites.filter(({ name }) => command.args.length === 0 || command.args.includes(name));
  return { chosen, settings: { repeats: given.quick ? 0 : 5, ...given }, out };
}
