// npm run check-packages [-- NAME...]: installs each package outside the checkout, and runs the main job.
// The git installs take the last commit and compile from nothing, so they need some minutes each.
import assert from "node:assert/strict";
import { execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import { copyFileSync, mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { fail, root } from "./lib/project.js";

const repository = pathToFileURL(root).href.replace(/\/$/, "");

/**
 * @param {string} cwd
 * @param {string[]} command
 */
function output(cwd, [program = "", ...args]) {
  return execFileSync(program, args, { cwd, encoding: "utf8", stdio: ["ignore", "pipe", "inherit"] });
}

/**
 * @param {string} folder
 * @param {string} source what `npm install` is given
 */
async function checkNpm(folder, source) {
  writeFileSync(join(folder, "package.json"), "{}");
  output(folder, ["npm", "install", "--no-audit", "--no-fund", source]);
  copyFileSync(join(root, "examples/train.mjs"), join(folder, "train.mjs"));
  assert.match(output(folder, [process.execPath, "train.mjs"]), /Baka\/NOUN/);

  const server = spawn(join(folder, "node_modules/.bin/twintag-playground"), ["--port", "0"]);
  try {
    const [line] = await once(server.stdout, "data");
    const page = await fetch(`${/http\S+/.exec(String(line))}playground/`);
    assert.match(await page.text(), /<title>Playground/);
  } finally {
    server.kill();
  }
}

/** @type {Record<string, (folder: string) => unknown>} */
const checks = {
  tarball(folder) {
    const name = output(root, ["npm", "pack", "--silent", "--pack-destination", folder])
      .trim()
      .split("\n")
      .at(-1);
    return checkNpm(folder, `./${name}`);
  },
  "npm-git": (folder) => checkNpm(folder, `git+${repository}`),
  crate: () => output(root, ["cargo", "package", "--locked", "--package", "twintag"]),
  "cargo-git"(folder) {
    output(folder, ["cargo", "install", "--locked", "--git", repository, "--root", folder, "twintag"]);
    const train = ["train", "--model", "crf", "--toy", "en,sr", "--holdout", "0.25"];
    assert.match(output(folder, [join(folder, "bin/twintag"), ...train]), /Serbian: 9\d\.\d+% right/);
  },
};

const names = process.argv.length > 2 ? process.argv.slice(2) : Object.keys(checks);
const scratch = mkdtempSync(join(tmpdir(), "twintag-packages-"));
try {
  for (const name of names) {
    const check =
      checks[name] ?? fail(`there is no check "${name}". Choose from ${Object.keys(checks).join(", ")}.`);
    mkdirSync(join(scratch, name));
    await check(join(scratch, name));
    console.log(`${name}: works`);
  }
} finally {
  rmSync(scratch, { recursive: true, force: true });
}
