import Module from "node:module";

/** A resolver for Node: the user's own `mdpkit` comes first, and the one that is running stands in for it. */
const RESOLVER = `export const resolve = (specifier, context, next) =>
  next(specifier, context).catch((error) => {
    if (error.code !== "ERR_MODULE_NOT_FOUND" || !/^mdpkit(\\/node)?$/.test(specifier)) throw error;
    return next(specifier, { ...context, parentURL: ${JSON.stringify(import.meta.url)} }).catch(() => Promise.reject(error));
  });`;

/** Lets a model in code import `mdpkit` from a folder where it is not installed. Node can do so from 20.6. */
export function lendLibrary(): void {
  Module.register?.(`data:text/javascript,${encodeURIComponent(RESOLVER)}`);
}
