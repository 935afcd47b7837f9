import { defineConfig } from "vite";
import { routes } from "./scripts/lib/routes.js";
import { siteParts } from "./www/site/parts.ts";

export default defineConfig({
  base: "./",
  publicDir: "www/public",
  cacheDir: "target/vite",
  plugins: [routes(), siteParts()],
  worker: { format: "es" },
  build: {
    modulePreload: { polyfill: false },
    assetsInlineLimit: 0,
    cssTarget: ["chrome123", "firefox120", "safari17.5"],
  },
  server: { watch: { ignored: ["**/target/**"] } },
});
