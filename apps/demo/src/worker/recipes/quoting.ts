/** Two ways to get the page's answer without the page. */
export interface Recipes {
  readonly command: string;
  readonly typescript: string;
  /** The files that both expect in the current folder. */
  readonly files: readonly string[];
}

/** A word for a POSIX shell, which takes it as text whatever it holds. */
export function shellWord(text: string): string {
  return /^[\w.,:/=+@%-]+$/.test(text) ? text : `'${text.replaceAll("'", "'\\''")}'`;
}

export function pathWord(name: string): string {
  return shellWord(name.startsWith("-") ? `./${name}` : name);
}

export function flag(name: string, value: string): string {
  // A value that opens with a dash would pass for another flag.
  return `--${name}${value.startsWith("-") ? "=" : " "}${shellWord(value)}`;
}

/** An object in TypeScript, from the code of each field. */
export function objectCode(fields: readonly (readonly [name: string, code: string])[]): string {
  const parts = fields.map(([name, code]) => `${name}: ${code}`);
  if (parts.length === 0) return "{}";
  return parts.join().length < 40 ? `{ ${parts.join(", ")} }` : `{\n${parts.map((part) => `  ${part},\n`).join("")}}`;
}

export function dataCode(data: object): string {
  return objectCode(Object.entries(data).map(([name, value]) => [name, JSON.stringify(value)]));
}
