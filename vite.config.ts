import { defineConfig } from "vite";
import { routes } from "./scripts/lib/routes.js";
import { extras } from "./www/site/extras.ts";
import { firstSentence } from "./www/site/first-sentence.ts";
import { math } from "./www/site/math.ts";
import { metadata } from "./www/site/metadata.ts";
import { siteParts } from "./www/site/parts.ts";

export default defineConfig({
  base: "./",
  publicDir: "www/public",
  cacheDir: "target/vite",
  plugins: [routes(), siteParts(), firstSentence(), math(), metadata(), extras()],
  // Only a worker imports these, and finding them late would make the development server reload the page.
  optimizeDeps: { include: ["wink-nlp", "wink-eng-lite-web-model", "read-excel-file/universal"] },
  worker: { format: "es" },
  build: {
    modulePreload: { polyfill: false },
    assetsInlineLimit: 0,
    rolldownOptions: { checks: { bundlerTimings: false } },
    cssTarget: ["chrome123", "firefox120", "safari17.5"],
  },
  server: { watch: { ignored: ["**/target/**"] } },
});
