// Finds, or installs, a Rust toolchain that can compile to wasm.
import { existsSync, realpathSync } from "node:fs";
import { join } from "node:path";
import { installSystemPackages } from "./install.js";
import { attempt, fail, outputOf } from "./project.js";

export const wasmTarget = "wasm32-unknown-unknown";

/**
 * @typedef {object} Toolchain
 * @property {string} cargo
 * @property {string[]} flags for cargo
 * @property {NodeJS.ProcessEnv} env
 * @property {string[]} libraryFolders where the standard library's source may be, to keep out of the wasm
 */

/** @param {string} rustc */
function libraryFoldersOf(rustc) {
  const folder = join(outputOf([rustc, "--print", "sysroot"]) ?? "", "lib/rustlib/src/rust");
  return existsSync(folder) ? [folder, realpathSync(folder)] : [];
}

/** @returns {Toolchain | undefined} */
function withPrebuiltLibrary() {
  const libraries = outputOf(["rustc", "--print", "target-libdir", "--target", wasmTarget]);
  if (libraries === undefined || !existsSync(libraries)) return undefined;
  return { cargo: "cargo", flags: [], env: {}, libraryFolders: libraryFoldersOf("rustc") };
}

/** rustup's linker for wasm, or else LLVM's. */
function findLinker() {
  const bundled = join(outputOf(["rustc", "--print", "target-libdir"]) ?? "", "../bin/rust-lld");
  return [bundled, "/usr/bin/wasm-ld"].find((path) => existsSync(path));
}

/**
 * Debian's Rust comes with the source of the standard library, which can be compiled for wasm.
 * @returns {Toolchain | undefined}
 */
function withDebianSource() {
  const [cargo, rustc, linker] = ["/usr/bin/cargo", "/usr/bin/rustc", findLinker()];
  const libraryFolders = existsSync(cargo) && existsSync(rustc) ? libraryFoldersOf(rustc) : [];
  if (libraryFolders.length === 0 || linker === undefined) return undefined;
  const env = { RUSTC: rustc, RUSTC_BOOTSTRAP: "1", CARGO_TARGET_WASM32_UNKNOWN_UNKNOWN_LINKER: linker };
  return { cargo, flags: ["-Zbuild-std=std,panic_abort"], env, libraryFolders };
}

/** @returns {Toolchain} */
export function ensureWasmToolchain() {
  if (outputOf(["cargo", "--version"]) === undefined)
    fail("Rust is missing. Install it from https://rustup.rs");
  const find = () => withPrebuiltLibrary() ?? withDebianSource();
  const present = find();
  if (present) return present;

  const addTarget = ["rustup", "target", "add", wasmTarget];
  if (!attempt(addTarget)) {
    const packages = ["rustc-web", "cargo-web", "rust-web-src", ...(findLinker() ? [] : ["lld"])];
    installSystemPackages(packages, "Rust's wasm target is missing", addTarget.join(" "));
  }
  return (
    find() ??
    fail(`Rust cannot compile to wasm. Put rustup's Rust first on PATH and run:\n  ${addTarget.join(" ")}`)
  );
}
