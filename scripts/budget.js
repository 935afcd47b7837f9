// npm run budget: holds the first screen of dist/ to the sizes in pkg.json. CI runs it; no build does.
import { existsSync, readFileSync } from "node:fs";
import { basename, join } from "node:path";
import { gzipSync } from "node:zlib";
import { fail, filesUnder, root, settings } from "./lib/project.js";

const { gzippedKilobytes, loadedOnDemand } = settings.firstScreen;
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
const all = kilobytesOf(files);
const javascript = kilobytesOf(files.filter((file) => file.endsWith(".js")));
console.log(
  `First screen, gzipped: ${all.toFixed(1)} of ${gzippedKilobytes.all} kB, ` +
    `JavaScript ${javascript.toFixed(1)} of ${gzippedKilobytes.javascript} kB`,
);
if (all > gzippedKilobytes.all || javascript > gzippedKilobytes.javascript) {
  const sizes = files.map((file) => `${kilobytesOf([file]).toFixed(1).padStart(8)} kB  ${file}`);
  fail(`the first screen is over the budget in pkg.json. Shrink or defer one of these:\n${sizes.join("\n")}`);
}
