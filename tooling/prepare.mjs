// npm runs this to build a package that it installs from git, and also when a plugin links to one that is installed.
// pnpm runs it too, in the midst of the set-up that it would start again.
import { existsSync } from "node:fs";

const isClone = existsSync(new URL("run.mjs", import.meta.url));
if (isClone && !process.env.npm_config_user_agent?.startsWith("pnpm")) await import("./run.mjs");
