// Links look like `#/model/inventory/policy?fixed-cost=100`. All is after the #, so no server is sent any of it.
import { filled, without } from "./entries.js";
import { CRITERION_SETTINGS } from "./settings.js";
import { EXAMPLE_TABLE, parseRows } from "./table.js";
import type { Question } from "./types.js";

export type Route =
  | { readonly page: "gallery" }
  | { readonly page: "workbench"; readonly question: Question; readonly tab?: string }
  | { readonly page: "lost"; readonly message: string };

const FIRST_MODEL = "inventory";

export const GALLERY_LINK = "#/models";
export const OWN_LINK = "#/own";
export const modelLink = (name: string): string => `#/model/${encodeURIComponent(name)}`;

/** Files stay on the user's machine, so a link leaves them out. */
export function linkTo({ subject, settings }: Question, tab?: string): string {
  const query = new URLSearchParams();
  const fields = subject.kind === "plugin" ? { ...subject.parameters, ...settings } : settings;
  for (const [key, value] of Object.entries(filled(fields))) if (typeof value === "string") query.set(key, value);
  if (subject.kind === "table" && subject.rows !== EXAMPLE_TABLE) query.set("table", JSON.stringify(subject.rows));
  if (subject.kind === "files") return OWN_LINK;
  const path = (subject.kind === "plugin" ? modelLink(subject.name) : OWN_LINK) + (tab ? `/${tab}` : "");
  return String(query) ? `${path}?${query}` : path;
}

export function routeOf(hash: string): Route {
  const [, path, query] = /^#?\/?([^?]*)\??(.*)$/s.exec(hash) as string[];
  const fields = Object.fromEntries(new URLSearchParams(query));
  const [page, ...rest] = path.split("/").map(decoded);
  if (page === "models") return { page: "gallery" };
  if (page === "own") return ownRoute(fields, rest[0]);
  if (page === "model" || page === "") return pluginRoute(rest[0] || FIRST_MODEL, fields, rest[1]);
  return { page: "lost", message: "This link leads to no page of the app." };
}

function pluginRoute(name: string, fields: Record<string, string>, tab?: string): Route {
  const parameters = without(fields, ...CRITERION_SETTINGS);
  const settings = without(fields, ...Object.keys(parameters));
  return { page: "workbench", question: { subject: { kind: "plugin", name, parameters }, settings }, tab };
}

function ownRoute({ table, ...settings }: Record<string, string>, tab?: string): Route {
  const rows = table === undefined ? EXAMPLE_TABLE : parseRows(table);
  if (!rows) return { page: "lost", message: "The table in this link is damaged. The link may have been cut short." };
  return { page: "workbench", question: { subject: { kind: "table", rows }, settings }, tab };
}

function decoded(part: string): string {
  try {
    return decodeURIComponent(part);
  } catch {
    return part;
  }
}
