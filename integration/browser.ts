import { join } from "node:path";
import { preview } from "vite";
import { expect } from "vitest";
import { root } from "../tooling/layout.mjs";
import { quoted } from "./project.js";

/** Bundles a script with Vite and no configuration, runs it in Chromium, and gives the JSON that it logs. */
export async function runInBrowser(project, script) {
  const showLog = "console.log = (text) => { document.title = text; fetch('/done'); };";
  // Chromium prints the page once it has loaded, and the image holds that back until the script has spoken.
  project.write(
    "index.html",
    `<script>${showLog}</script><script type="module" src="/${script}"></script><body><img src="/wait">`,
  );
  const { stdout, stderr } = await project.run(`node ${quoted(join(root, "node_modules/vite/bin/vite.js"))} build`);
  expect(stdout + stderr).not.toMatch(/externalized|could not be resolved/i);

  let release = () => {};
  const spoken = new Promise((resolve) => {
    release = resolve;
    setTimeout(resolve, 60_000).unref();
  });
  const gate = {
    name: "gate",
    configurePreviewServer({ middlewares }) {
      middlewares.use("/done", (_, response) => response.end(release()));
      middlewares.use("/wait", (_, response) => spoken.then(() => response.end()));
    },
  };
  const server = await preview({
    root: project.path(),
    logLevel: "silent",
    plugins: [gate],
    preview: { host: "127.0.0.1", port: 0 },
  });
  try {
    const flags = `--headless --no-sandbox --disable-background-networking --user-data-dir=${quoted(project.path("profile"))}`;
    const page = await project.run(`chromium ${flags} --dump-dom ${server.resolvedUrls.local[0]}`);
    const [, logged] = /<title>(.+)<\/title>/.exec(page.stdout) ?? [];
    expect(logged, "what the script logged").toBeDefined();
    return JSON.parse(logged);
  } finally {
    await server.close();
  }
}
