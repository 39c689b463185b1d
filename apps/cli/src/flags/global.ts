// These flags are needed before the rest can be parsed: a plugin brings flags of its own, and a usage error is JSON too.
import { Option } from "commander";

export function globalFlags(): Option[] {
  return [
    new Option("--json", "Print one JSON object and nothing else"),
    new Option("--plugin <module>", "Load a plugin from a file or package; repeatable"),
  ];
}

export function wantsJson(args: readonly string[]): boolean {
  return flagsIn(args).includes("--json");
}

export function pluginSpecifiers(args: readonly string[]): string[] {
  return flagsIn(args).flatMap((arg, i, all) => {
    if (arg === "--plugin") return all.slice(i + 1, i + 2);
    return arg.startsWith("--plugin=") ? [arg.slice("--plugin=".length)] : [];
  });
}

function flagsIn(args: readonly string[]): readonly string[] {
  return args.includes("--") ? args.slice(0, args.indexOf("--")) : args;
}
