// npm run budget: compares the first screen of dist/ with the budget in pkg.json, and fails above its ceilings.
// CI runs it; no build does.
import { existsSync, readFileSync } from "node:fs";
import { basename, join } from "node:path";
import { gzipSync } from "node:zlib";
import { fail, filesUnder, root, settings } from "./lib/project.js";

const { budget, ceilings, loadedOnDemand } = settings.firstScreen;
const dynamicImports = /\bimport\([^)]*\)|const __vite__mapDeps=.*/g;

/** index.html and all that it leads to by name, workers and wasm too, short of dynamic imports. */
function firstScreenFiles() {
  const assets = filesUnder("dist/assets").filter(
    (file) => !loadedOnDemand.some((word) => basename(file).includes(word)),
  );
  const reached = new Set(["dist/index.html"]);
  for (const file of reached) {
    if (!/\.(html|js|css)$/.test(file)) continue;
    const text = readFileSync(join(root, file), "utf8").replace(dynamicImports, "");
    for (const asset of assets) if (text.includes(basename(asset))) reached.add(asset);
  }
  return [...reached];
}

/** @param {string[]} files */
function kilobytesOf(files) {
  return files.reduce((sum, file) => sum + gzipSync(readFileSync(join(root, file))).length, 0) / 1000;
}

if (!existsSync(join(root, "dist/index.html"))) fail("the site is not built. Run `npm run build`.");
const files = firstScreenFiles();
const sizes = {
  all: kilobytesOf(files),
  beforeWasm: kilobytesOf(files.filter((file) => !file.endsWith(".wasm"))),
  javascript: kilobytesOf(files.filter((file) => file.endsWith(".js"))),
};
const parts = /** @type {(keyof typeof sizes)[]} */ (Object.keys(sizes));
console.log("First screen, gzipped:");
for (const part of parts) console.log(`  ${part}: ${sizes[part].toFixed(0)} kB (ceiling ${ceilings[part]})`);
if (sizes.all > budget)
  console.log(`It misses the budget of ${budget} kB by ${(sizes.all - budget).toFixed(0)} kB.`);
if (parts.some((part) => sizes[part] > ceilings[part])) {
  const list = files.map((file) => `${kilobytesOf([file]).toFixed(1).padStart(8)} kB  ${file}`);
  fail(`the first screen is over a ceiling in pkg.json. Shrink or defer one of these:\n${list.join("\n")}`);
}
