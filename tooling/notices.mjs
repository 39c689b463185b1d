// The licences of the code that the root bundle copies, which ask that their notices go with it.
import { mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { manifestOf, root } from "./layout.mjs";

function noticeOf(folder) {
  const { name, version, license = "see below" } = manifestOf(folder);
  const files = readdirSync(folder).filter((file) => /^(licen[cs]e|copying|notice)/i.test(file));
  const texts = files.map((file) => readFileSync(join(folder, file), "utf8").trim());
  return [`${name} ${version} (${license})`, ...(texts.length > 0 ? texts : ["It ships no licence file."])].join(
    "\n\n",
  );
}

/** An esbuild plugin that writes dist/third-party-licences.txt. */
export const writeNotices = {
  name: "write-notices",
  setup(build) {
    build.initialOptions.metafile = true;
    build.onEnd(({ metafile }) => {
      if (!metafile) return;
      const folders = Object.keys(metafile.inputs).flatMap(
        (path) => /^.*node_modules\/(?:@[^/]+\/)?[^/]+/.exec(path) ?? [],
      );
      const notices = [...new Set(folders)].map((folder) => noticeOf(join(root, folder))).sort();
      mkdirSync(join(root, "dist"), { recursive: true });
      writeFileSync(join(root, "dist/third-party-licences.txt"), `${notices.join(`\n\n${"-".repeat(80)}\n\n`)}\n`);
    });
  },
};
