import type { Block } from "./pages.js";

export interface Command {
  readonly line: string;
  /** What the page says that it prints. */
  readonly output?: string;
}

/** Each line of an `sh` block, and the lines of a `console` block that start mdpkit. */
export function commandsIn({ language, text, output }: Block): Command[] {
  const joined = text.replace(/\s*\\\n\s*/g, " ");
  if (language === "sh") {
    const lines = joined.split("\n").filter((line) => /^[^#]/.test(line));
    return lines.map((line, at) => ({ line, output: at === lines.length - 1 ? output : undefined }));
  }
  if (language !== "console") return [];
  return joined
    .split(/^\$ /m)
    .map((exchange) => exchange.replace(/^(npm (-s )?start --|npx mdpkit) /, "mdpkit ").split("\n"))
    .filter(([line]) => line.startsWith("mdpkit "))
    .map(([line, ...printed]) => ({ line, output: printed.join("\n") }));
}
