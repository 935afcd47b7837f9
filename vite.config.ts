import { defineConfig } from "vite";
import { routes } from "./scripts/lib/routes.js";

export default defineConfig({
  base: "./",
  publicDir: "www/public",
  plugins: [routes()],
  worker: { format: "es" },
  build: { modulePreload: { polyfill: false } },
  server: { watch: { ignored: ["**/target/**"] } },
});
