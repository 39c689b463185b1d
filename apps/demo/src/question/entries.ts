import type { Upload } from "./types.js";

let uploads = 0;

export function uploadOf(file: File): Upload {
  return { id: ++uploads, file };
}

/** Less the fields that are blank. */
export function filled<T>(fields: Readonly<Record<string, T>>): Record<string, T> {
  return Object.fromEntries(Object.entries(fields).filter(([, value]) => String(value).trim() !== ""));
}

export function without<T>(fields: Readonly<Record<string, T>>, ...keys: string[]): Record<string, T> {
  return Object.fromEntries(Object.entries(fields).filter(([key]) => !keys.includes(key)));
}
