// The root package: the library, the command and the workers, flat in `dist` and sharing their chunks.
import { isBuiltin } from "node:module";
import { bundleEntries } from "./layout.mjs";
import { writeNotices } from "./notices.mjs";
import { shared } from "./tsup.package.mjs";

/**
 * Turns a CommonJS dependency's `require("fs")` into an import, in the one chunk that needs it. The usual cure, a
 * `createRequire` banner on every chunk, would keep the library out of browsers.
 */
const requireBuiltins = {
  name: "require-builtins",
  setup(build) {
    build.onResolve({ filter: /^[\w:/]+$/ }, ({ path, kind, namespace }) => {
      if (kind !== "require-call" || !isBuiltin(path)) return undefined;
      const name = path.replace(/^(node:)?/, "node:");
      return { path: name, namespace: namespace === "required" ? "imported" : "required" };
    });
    build.onLoad({ filter: /./, namespace: "required" }, ({ path }) => ({
      contents: `module.exports = require("${path}").default;`,
    }));
    build.onLoad({ filter: /./, namespace: "imported" }, ({ path }) => ({
      contents: `export { default } from "${path}";`,
    }));
  },
};

/** fflate's build for Node needs `module`, only to start workers. Workbooks are unpacked without them. */
const portableFflate = {
  name: "portable-fflate",
  setup(build) {
    build.onResolve({ filter: /^fflate$/ }, ({ kind, resolveDir }) =>
      build.resolve("fflate/browser", { kind, resolveDir }),
    );
  },
};

export default () => ({
  ...shared,
  entry: Object.fromEntries(bundleEntries()),
  external: ["glpk.js", "bullmq", "ioredis"],
  esbuildPlugins: [requireBuiltins, portableFflate, writeNotices],
  clean: ["!*.d.ts"],
});
