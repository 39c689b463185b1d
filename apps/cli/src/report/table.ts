import { escapeControls } from "@mdpkit/core";

const WIDEST_NAME = 36;
const DOUBLE_WIDTH = /[\p{sc=Han}\p{sc=Hangul}\p{sc=Hiragana}\p{sc=Katakana}\p{Emoji_Presentation}\uff01-\uff60]/gu;

export interface Column {
  readonly title: string;
  readonly cells: readonly string[];
  /** Figures stand to the right, and are never cut short. */
  readonly isFigure?: boolean;
}

export function table(columns: readonly Column[]): string[] {
  const padded = columns.map(({ title, cells, isFigure }) => {
    const texts = [title, ...cells].map((cell) => (isFigure ? cell : shorten(escapeControls(cell), WIDEST_NAME)));
    const width = Math.max(...texts.map(widthOf));
    return texts.map((text) => {
      const gap = " ".repeat(width - widthOf(text));
      return isFigure ? gap + text : text + gap;
    });
  });
  return padded[0].map((_, row) => `  ${padded.map((column) => column[row]).join("  ")}`.trimEnd());
}

/** Cuts out the middle, since names that share a start often differ at the end. */
export function shorten(text: string, length: number): string {
  const characters = [...text];
  if (characters.length <= length) return text;
  const half = Math.floor((length - 1) / 2);
  return `${characters.slice(0, half).join("")}…${characters.slice(-half).join("")}`;
}

function widthOf(text: string): number {
  return [...text.replace(/\p{Mn}/gu, "").replace(DOUBLE_WIDTH, "..")].length;
}
