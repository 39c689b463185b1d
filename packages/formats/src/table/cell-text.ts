import { escapeControls } from "@mdpkit/core";

const FORMULA = /^[=+\-@]/;
/** What a spreadsheet would turn into a number, a date or a time. */
const FIGURE = /^[$€£.]?\d[\d.,:/ %e+-]*$|^\([\d.]+\)$/i;
/** What would not come back from a table as it went in, or would drive a terminal. */
const UNSAFE = /^$|^\s|\s$|^'*"|[^\P{Cc}\n]|[\p{Cs}\u2028-\u202e\u2066-\u2069]/u;

function needsApostrophe(text: string): boolean {
  const bare = text.replace(/^'+/, "");
  if (/^(0|-?[1-9]\d{0,10})$/.test(bare) || (/^-?\d+\.\d{1,6}$/.test(bare) && String(Number(bare)) === bare))
    return false;
  return FORMULA.test(bare) || FIGURE.test(bare);
}

/** Some systems write é as e and an accent. It looks the same, so it must be the same name. */
function composed(text: string): string {
  return /[\u0300-\uffff]/.test(text) ? text.normalize("NFC") : text;
}

/** A name as a cell that a spreadsheet leaves alone. `nameInCell` undoes it. */
export function cellOfName(name: string): string {
  if (UNSAFE.test(name) || composed(name) !== name) return `'${escapeControls(JSON.stringify(name))}`;
  return needsApostrophe(name) ? `'${name}` : name;
}

export function nameInCell(cell: string): string {
  if (cell[0] !== "'") return composed(cell);
  if (cell[1] !== '"') return composed(needsApostrophe(cell) ? cell.slice(1) : cell);
  try {
    return JSON.parse(cell.slice(1));
  } catch {
    return cell;
  }
}

/** One line of CSV, with its ending. Text never becomes a formula or a number; `null` leaves the cell empty. */
export function csvRow(cells: readonly (string | number | boolean | null | undefined)[]): string {
  const written = cells.map((cell) => {
    if (typeof cell !== "string") return String(cell ?? "");
    const text = cellOfName(cell);
    return /[",;|\n]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
  });
  return `${written.join(",")}\n`;
}
