// npm run pictures: takes the link previews and the README's screenshot from the built page.
import { join } from "node:path";
import { chromium } from "@playwright/test";
import { systemChromium } from "./lib/browser.js";
import { root } from "./lib/project.js";
import { findRoutes } from "./lib/routes.js";
import { serve } from "./lib/server.js";

const site = await serve(join(root, "dist"));
const browser = await chromium.launch({ executablePath: systemChromium() });
const page = await browser.newPage({ viewport: { width: 1280, height: 720 }, reducedMotion: "reduce" });

for (const route of findRoutes().filter((route) => route !== "embed/")) {
  await page.goto(site.url + route);
  if (["", "playground/"].includes(route)) await page.getByText(/^Done at step/).waitFor();
  await page.waitForTimeout(2000);
  const path = join(root, `www/public/previews/${route.split("/").at(-2) ?? "home"}.jpg`);
  await page.screenshot({ path, quality: 75, clip: { x: 0, y: 40, width: 1280, height: 670 } });
  if (route === "") await page.screenshot({ path: join(root, "docs/first-screen.png") });
}
await browser.close();
site.close();
