// npm runs this before it packs, and when it installs from git: builds all that the package holds.
import { resolve } from "node:path";
import { root, run } from "./lib/project.js";

// It also runs after a plain `npm install` in the checkout, which needs no build.
const isOwnInstall =
  ["install", "ci"].includes(process.env.npm_command ?? "") && process.env.INIT_CWD === resolve(root);
if (!isOwnInstall) run([process.execPath, "scripts/build.js"]);
