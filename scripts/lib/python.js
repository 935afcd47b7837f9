// Python environments under target/, for the benchmark's peers and for checking its code.
import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { installSystemPackages } from "./install.js";
import { attempt, hashOf, root, run } from "./project.js";

/**
 * Makes an environment with the packages that a file lists, unless it is there.
 * @param {string} name
 * @param {string} requirements the file's path in the project
 * @returns {string} the environment's interpreter
 */
export function ensurePython(name, requirements) {
  const folder = join(root, "target/python", name);
  const python = join(folder, process.platform === "win32" ? "Scripts/python.exe" : "bin/python");
  const [stamp, hash] = [join(folder, "stamp"), hashOf([requirements])];
  if (existsSync(stamp) && readFileSync(stamp, "utf8") === hash) return python;

  const create = ["python3", "-m", "venv", folder];
  if (!attempt(create)) {
    installSystemPackages(["python3-venv"], "Python 3 with venv is missing", create.join(" "));
    run(create);
  }
  run([python, "-m", "pip", "install", "--quiet", "--disable-pip-version-check", "-r", requirements]);
  writeFileSync(stamp, hash);
  return python;
}
