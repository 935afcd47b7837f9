// Installs what a fresh clone lacks: npm packages and system packages.
import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { attempt, fail, outputOf, root, run } from "./project.js";

/** @param {string} file */
function readJson(file) {
  const path = join(root, file);
  return existsSync(path) ? JSON.parse(readFileSync(path, "utf8")) : undefined;
}

/** Runs `npm ci` unless every locked package is already installed at its version. */
export function ensureNpmPackages() {
  const isComplete = Object.entries(readJson("package-lock.json").packages).every(
    ([folder, { version, optional }]) =>
      folder === "" || optional || readJson(`${folder}/package.json`)?.version === version,
  );
  if (isComplete) return;
  // On Windows `npm` is a batch file, which cannot be spawned; npm tells its scripts where its code is.
  const npm = process.env.npm_execpath ? [process.execPath, process.env.npm_execpath] : ["npm"];
  run([...npm, "ci", "--include=dev", "--no-audit", "--no-fund"]);
}

/**
 * The last resort: installs Debian packages as root, and otherwise ends with the line to run.
 * @param {string[]} packages
 * @param {string} problem what is missing
 * @param {string} usualCure the line to run where there is no apt
 */
export function installSystemPackages(packages, problem, usualCure) {
  const install = ["apt-get", "install", "-y", "--no-install-recommends", ...packages];
  if (outputOf(["apt-get", "--version"]) === undefined) fail(`${problem}. Run:\n  ${usualCure}`);
  if (process.getuid?.() !== 0)
    fail(`${problem}, and \`${usualCure}\` failed. Run:\n  sudo ${install.join(" ")}`);
  // One unreachable source fails the update, yet the packages may come from another.
  attempt(["apt-get", "update", "-qq"]);
  run([...install, "-qq"], { DEBIAN_FRONTEND: "noninteractive" });
}
