// node scripts/figure-heights.js: measures the explainers' figures in the built page, and writes the heights
// that the articles keep free for them. Run it after a change to a figure's layout, and build again.
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { chromium } from "@playwright/test";
import { systemChromium } from "./lib/browser.js";
import { root } from "./lib/project.js";
import { findRoutes } from "./lib/routes.js";
import { serve } from "./lib/server.js";

/** A window takes the height that was measured at the greatest of these widths that it reaches. */
const widths = [320, 360, 375, 390, 412, 480, 640, 768, 900, 1024, 1120];

const site = await serve(join(root, "dist"));
const browser = await chromium.launch({ executablePath: systemChromium(), args: ["--disable-gpu"] });
const page = await browser.newPage({ reducedMotion: "reduce" });
page.setDefaultTimeout(120_000);
/** @type {Map<string, number[]>} */
const heights = new Map();

for (const route of findRoutes().filter((route) => /^explainers\/./.test(route))) {
  // In so tall a window every figure is in view, and runs to its end.
  await page.setViewportSize({ width: 1120, height: 16_000 });
  await page.goto(site.url + route);
  await page.waitForFunction(() =>
    [...document.querySelectorAll(".figure-body")].every(
      ({ textContent }) =>
        textContent && !/Starting|Training (model|run)|Step \d+ of|Warming/.test(textContent),
    ),
  );
  await page.waitForTimeout(2000);
  await page.evaluate(() => {
    for (const body of document.querySelectorAll(".figure-body")) body.setAttribute("style", "min-height: 0");
  });
  for (const width of widths) {
    await page.setViewportSize({ width, height: 900 });
    await page.waitForTimeout(300);
    const measured = await page.$$eval("figure[data-figure]", (figures) =>
      figures.map((figure) => ({
        id: figure.dataset.figure ?? "",
        height: figure.querySelector(".figure-body")?.getBoundingClientRect().height ?? 0,
      })),
    );
    for (const { id, height } of measured) heights.set(id, [...(heights.get(id) ?? []), height]);
  }
}
await browser.close();
site.close();

const lines = [
  "/* biome-ignore-all format: written by scripts/figure-heights.js */",
  ...widths.map((width, index) => {
    const rule = `[data-figure] { --figure-height: calc(var(--h${width}, 30) * 1rem) }`;
    return index === 0 ? rule : `@media (width >= ${width}px) { ${rule} }`;
  }),
  ...[...heights].map(([id, measured]) => {
    const values = measured.map((height, index) => `--h${widths[index]}: ${Math.ceil(height / 16)}`);
    return `[data-figure="${id}"] { ${values.join("; ")} }`;
  }),
];
writeFileSync(join(root, "www/explainers/heights.css"), `${lines.join("\n")}\n`);
