// Holds src/ to the layout in docs/architecture.md. `npm run lint` runs it.
import { readFileSync } from "node:fs";
import { join, posix } from "node:path";
import { fail, filesUnder, root } from "./lib/project.js";

/** A folder may import from its own layer and from those after it. */
const layers = [
  ["wasm", "bin"],
  ["reproduce", "inspect"],
  ["run"],
  ["prepare", "input"],
  ["experiment"],
  ["models"],
  ["align", "eval", "formats", "text"],
  ["math", "corpus"],
];
const layerOf = (/** @type {string} */ folder) => layers.findIndex((names) => names.includes(folder));

/** Each file's code, without its comments, its tests and the re-exports that keep released paths valid. */
const sources = new Map(
  filesUnder("src")
    .filter((file) => file.endsWith(".rs") && !/\/(tests|testing)[./]/.test(file))
    .map((file) => {
      const [code = ""] = readFileSync(join(root, file), "utf8").split(/^#\[cfg\(test\)\]\nmod \w+ \{/m);
      return [file, code.replace(/^\s*\/\/.*|^pub use crate::[^;]*;/gm, "")];
    }),
);
const matches = (/** @type {string} */ code, /** @type {RegExp} */ pattern) =>
  new Set(Array.from(code.matchAll(pattern), ([, name = ""]) => name));

const faults = [];
for (const [file, code] of sources) {
  const folder = file.split("/")[1] ?? "";
  for (const imported of matches(code, /\bcrate::(\w+)::/g)) {
    if (layerOf(imported) >= 0 && layerOf(imported) < layerOf(folder))
      faults.push(`${file} imports ${imported}`);
  }
  for (const sibling of file.endsWith("/mod.rs") ? [] : matches(code, /\bsuper::([a-z_]+)::/g)) {
    const other = `${posix.dirname(file)}/${sibling}.rs`;
    const isMutual = sources.get(other)?.includes(`super::${posix.basename(file, ".rs")}::`);
    if (isMutual && file < other) faults.push(`${file} and ${other} import each other`);
  }
  const ownFolder = [...sources].filter(([other]) => other.startsWith(`src/${folder}`));
  for (const type of matches(code, /^impl(?:<[^>]*>)? (?:\w+::)*(\w+)(?:<[^>]*>)? \{/gm)) {
    const definition = new RegExp(`\\b(struct|enum) ${type}\\b`);
    if (!ownFolder.some(([, code]) => definition.test(code))) faults.push(`${file} adds methods to ${type}`);
  }
}
if (faults.length > 0) fail(`the source does not keep to its layout:\n  ${faults.join("\n  ")}`);
