// Builds pkg/ as pkg.json describes: cargo, then wasm-bindgen, then wasm-opt.
import { existsSync, mkdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { homedir } from "node:os";
import { join, resolve } from "node:path";
import { ensureNpmPackages } from "./install.js";
import { filesUnder, hashOf, npmProgram, root, run, settings } from "./project.js";
import { ensureWasmToolchain, wasmTarget } from "./toolchain.js";

/** @typedef {keyof typeof settings.modules} Module */

export const modules = /** @type {Module[]} */ (Object.keys(settings.modules));

const pkg = join(root, "pkg");
/** Holds the compiled dependencies, and may be shared between checkouts. */
const targetFolder = resolve(root, process.env.TWINTAG_WASM_TARGET_DIR || "target/wasm");
/** Holds what is compiled from this checkout's own source. */
const ownFolder = join(root, "target/wasm-modules");
const recipe = ["pkg.json", "scripts/bindgen/src", "scripts/lib/wasm.js", "scripts/lib/toolchain.js"];

/**
 * @param {Module} name
 * @param {string} profile
 * @returns {string} the path of the wasm file
 */
function compile(name, profile) {
  const { cargo, flags, env, libraryFolders } = ensureWasmToolchain();
  const output = join(ownFolder, `${name}.wasm`);
  // Panic messages hold source paths, which must not tell where the module was built.
  const rustFlags = [
    `-Ctarget-feature=${settings.targetFeatures.join(",")}`,
    `--remap-path-prefix=${process.env.CARGO_HOME ?? join(homedir(), ".cargo")}=cargo`,
    ...libraryFolders.map((folder) => `--remap-path-prefix=${folder}=rust`),
  ];
  // Cargo gives every module and checkout the same output file, and would take one for another.
  const ownFlags = [`--emit=link=${output}`, `--remap-path-prefix=${root}=`];
  if (profile === "quick") ownFlags.push(`-Cincremental=${join(ownFolder, name)}`);
  // docs/performance.md says what these gain.
  else ownFlags.push(...settings.rustcFlags);
  mkdirSync(ownFolder, { recursive: true });
  run(
    [
      ...[cargo, "rustc", "--lib", "--crate-type=cdylib", `--profile=${profile}`, ...flags],
      ...["--no-default-features", `--features=${settings.modules[name].features.join(",")}`],
      ...[`--target=${wasmTarget}`, `--target-dir=${targetFolder}`, "--", ...ownFlags],
    ],
    { ...env, CARGO_ENCODED_RUSTFLAGS: rustFlags.join("\x1f") },
  );
  return output;
}

/**
 * @param {Module} name
 * @param {string} wasm
 */
function writeBindings(name, wasm) {
  const tool = [
    "--package=twintag-bindgen",
    "--profile=tool",
    `--target-dir=${join(targetFolder, "bindgen")}`,
  ];
  run(["cargo", "run", "--quiet", ...tool, "--", wasm, pkg, name]);
}

/** @param {Module} name */
function optimise(name) {
  ensureNpmPackages();
  const wasm = join(pkg, `${name}_bg.wasm`);
  run([...npmProgram("binaryen", "wasm-opt"), wasm, ...settings.wasmOpt, "--output", wasm]);
}

/**
 * Builds the modules whose inputs have changed.
 * @param {{ names?: Module[], quick?: boolean }} options `quick` is incremental and skips wasm-opt
 */
export function buildWasm({ names = modules, quick = false } = {}) {
  const profile = quick ? "quick" : "wasm";
  const inputs = [...settings.inputs, ...recipe].flatMap(filesUnder);
  const hash = hashOf(inputs.filter((file) => !file.startsWith("src/bin/")));
  for (const name of names) {
    const stamp = join(pkg, `.${name}.stamp`);
    const isWhole = [".js", ".d.ts", "_bg.wasm"].every((ending) => existsSync(join(pkg, name + ending)));
    const built = isWhole && existsSync(stamp) ? readFileSync(stamp, "utf8") : "";
    if (built === `${profile} ${hash}` || built === `wasm ${hash}`) continue;

    console.error(`Building pkg/${name} (${profile})`);
    rmSync(stamp, { force: true });
    writeBindings(name, compile(name, profile));
    if (!quick) optimise(name);
    writeFileSync(stamp, `${profile} ${hash}`);
  }
}
