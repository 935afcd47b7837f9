// The parts of dist/ that have fixed names and stand alone, built after the pages.
import { createHash } from "node:crypto";
import { readdirSync, readFileSync } from "node:fs";
import { join, relative } from "node:path";
import { build, type InlineConfig, type Plugin } from "vite";

/** Cached once they have been used, and not before: the English tagger, spreadsheets, previews. */
const optional = /english|wink|xlsx|spreadsheet|^previews\//;

/** wasm-bindgen's loader names its wasm file, which a library build would then inline. */
const withoutWasmAddress: Plugin = {
  name: "without-wasm-address",
  enforce: "pre",
  transform: (code) =>
    code.replace(/new URL\((['"])([\w./]*engine_bg\.wasm|\.\/worker\.ts)\1, import\.meta\.url\)/g, '""'),
};

function bundle(outDir: string, entry: string, name: string, more: InlineConfig = {}) {
  return build({
    configFile: false,
    publicDir: false,
    logLevel: "warn",
    ...more,
    build: {
      outDir,
      emptyOutDir: false,
      rolldownOptions: { checks: { bundlerTimings: false } },
      ...more.build,
      lib: { entry, formats: ["iife"], name: "twintag", fileName: () => `${name}.js`, cssFileName: name },
    },
  });
}

/** Every file of the site, and a name that changes whenever one of them does. */
function describeRelease(folder: string) {
  const entries = readdirSync(folder, { recursive: true, withFileTypes: true }).filter((entry) =>
    entry.isFile(),
  );
  const files = entries
    .map(({ parentPath, name }) => relative(folder, join(parentPath, name)).replaceAll("\\", "/"))
    .sort();
  const hash = createHash("sha256");
  for (const file of files) hash.update(file).update(readFileSync(join(folder, file)));
  const paths = files.map((file) => file.replace(/index\.html$/, ""));
  return {
    name: hash.digest("hex").slice(0, 16),
    needed: paths.filter((path) => !optional.test(path)),
    optional: paths.filter((path) => optional.test(path)),
  };
}

export function extras(): Plugin {
  let settings: { outDir: string; cssTarget: NonNullable<InlineConfig["build"]>["cssTarget"] };
  return {
    name: "extras",
    apply: "build",
    configResolved({ build }) {
      settings = build;
    },
    async writeBundle() {
      const { outDir, cssTarget } = settings;
      const standalone = { mode: "standalone", plugins: [withoutWasmAddress], build: { cssTarget } };
      await bundle(join(outDir, "standalone"), "www/standalone/main.ts", "page", standalone);
      await bundle(join(outDir, "standalone"), "www/engine/worker.ts", "worker", standalone);
      await bundle(outDir, "www/embed/host.ts", "embed");
      const define = { RELEASE: JSON.stringify(describeRelease(outDir)) };
      await bundle(outDir, "www/offline/service-worker.ts", "service-worker", { define });
    },
  };
}
