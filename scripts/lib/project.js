// Where things are, and how the scripts run other programs. Works before `npm ci`.
import { spawnSync } from "node:child_process";
import { createHash } from "node:crypto";
import { existsSync, readdirSync, readFileSync, statSync } from "node:fs";
import { join, sep } from "node:path";
import { fileURLToPath } from "node:url";
import { parseArgs } from "node:util";

export const root = fileURLToPath(new URL("../..", import.meta.url));

/** @type {typeof import("../../pkg.json")} */
export const settings = JSON.parse(readFileSync(join(root, "pkg.json"), "utf8"));

/**
 * Ends the script with a message and no stack trace.
 * @param {string} message
 * @returns {never}
 */
export function fail(message) {
  console.error(`error: ${message}`);
  process.exit(1);
}

/**
 * Runs a program with its output shown, and tells whether it succeeded.
 * @param {string[]} command
 * @param {NodeJS.ProcessEnv} [env]
 */
export function attempt([program = "", ...args], env = {}) {
  return (
    spawnSync(program, args, { cwd: root, env: { ...process.env, ...env }, stdio: "inherit" }).status === 0
  );
}

/**
 * Like `attempt`, but a failure ends the script.
 * @param {string[]} command
 * @param {NodeJS.ProcessEnv} [env]
 */
export function run(command, env) {
  if (!attempt(command, env)) fail(`this command failed: ${command.join(" ")}`);
}

/**
 * What a program prints, or nothing if it is missing or fails.
 * @param {string[]} command
 */
export function outputOf([program = "", ...args]) {
  const result = spawnSync(program, args, { cwd: root, encoding: "utf8" });
  return result.status === 0 ? result.stdout.trim() : undefined;
}

/**
 * The command line of a program that an installed npm package provides.
 * @param {string} packageName
 * @param {string} program
 */
export function npmProgram(packageName, program) {
  const folder = join(root, "node_modules", packageName);
  const { bin } = JSON.parse(readFileSync(join(folder, "package.json"), "utf8"));
  return [process.execPath, join(folder, bin[program])];
}

/**
 * The files at or under a path of the project: sorted, relative to the project, with forward slashes.
 * @param {string} path
 */
export function filesUnder(path) {
  const start = join(root, path);
  if (!existsSync(start)) return [];
  if (statSync(start).isFile()) return [path];
  return readdirSync(start, { recursive: true, encoding: "utf8" })
    .filter((name) => statSync(join(start, name)).isFile())
    .map((name) => `${path}/${name.replaceAll(sep, "/")}`)
    .sort();
}

/**
 * A hash of the names and contents of the project's files.
 * @param {string[]} files
 */
export function hashOf(files) {
  const hash = createHash("sha256");
  for (const file of files) hash.update(`${file}\0`).update(readFileSync(join(root, file)));
  return hash.digest("hex");
}

/**
 * The script's flags. An unknown one ends the script.
 * @template {import("node:util").ParseArgsConfig["options"]} Options
 * @param {Options} options
 */
export function parseFlags(options) {
  try {
    return parseArgs({ options }).values;
  } catch (error) {
    const known = Object.keys(options ?? {}).map((name) => `--${name}`);
    return fail(`${/** @type {Error} */ (error).message}. The flags are ${known.join(", ")}.`);
  }
}
