import { defineConfig } from "vite";
import { aliases } from "../../tooling/aliases.mjs";

/** Names a file after the package that it loads, so that a browser's network panel shows which plugins were fetched. */
function chunkFileNames({ facadeModuleId, moduleIds }) {
  const entry = /(?:packages\/([^/]+)\/src\/index\.ts|node_modules\/(glpk)\.js\/dist\/.*)$/;
  const match = [facadeModuleId, ...moduleIds].map((id) => entry.exec(id)).find(Boolean);
  return `assets/${match?.[1] ?? match?.[2] ?? "[name]"}-[hash].js`;
}

/** Every plugin needs core, so it is one file and not dozens. */
const core = { name: "core", test: /packages\/core\/src\// };

export default defineConfig({
  // Relative addresses let the built files be served from any folder.
  base: "./",
  resolve: { alias: aliases },
  // A module worker can fetch each plugin when it is first needed.
  worker: {
    format: "es",
    rolldownOptions: {
      output: { chunkFileNames, codeSplitting: { groups: [core] } },
    },
  },
  build: { rolldownOptions: { checks: { bundlerTimings: false } } },
  optimizeDeps: { entries: ["index.html", "src/worker/main.ts"] },
  server: {
    open: !process.env.CI,
    // These let the kernel use threads. Without them it works on one.
    headers: { "Cross-Origin-Opener-Policy": "same-origin", "Cross-Origin-Embedder-Policy": "require-corp" },
  },
});
