import { readFileSync } from "node:fs";
import { initSync, Session } from "../../pkg/engine.js";
import { alone, together } from "../../www/engine/examples.ts";
import type { Experiment } from "../../www/engine/types.ts";
import { button, trained } from "./playground.ts";
import { expect, expectAccessible, test } from "./support.ts";

test("the first screen trains with no click, and can be paused and stepped", async ({ page }) => {
  await page.goto("./");
  await expect(page.getByRole("img", { name: /^fish, [A-Z]+, \d+% sure, linked to/ })).toBeVisible();
  await expect(page.locator(".chart-key")).toContainText(/Together \d+\.\d%\s*Alone \d+\.\d%/);

  await button(page, "Pause").click();
  await button(page, "Back to the start").click();
  await expect(page.getByText(/^Step 0 of/)).toBeVisible();
  await button(page, "One step").click();
  await expect(page.getByText(/^Step 1 of/)).toBeVisible();

  await button(page, "Next sentence").click();
  await expect(page.getByRole("img", { name: /^salt,/ })).toBeHidden();
  await expectAccessible(page);
});

test("the sentence is there before the wasm, which the playground then shares", async ({ page, context }) => {
  const asked = new Set<string>();
  let letThrough = () => {};
  const held = new Promise<void>((resolve) => {
    letThrough = resolve;
  });
  await context.route(/\.wasm$/, async (route) => {
    asked.add(route.request().url());
    await held;
    await route.continue();
  });
  await page.goto("./");
  await expect(page.getByRole("img", { name: /^fish, no tag yet, linked to/ })).toBeVisible();
  const words = await page.locator(".word-text").allInnerTexts();

  letThrough();
  await expect(page.getByRole("img", { name: /^fish, [A-Z]+, \d+% sure/ })).toBeVisible();
  expect(await page.locator(".word-text").allInnerTexts()).toEqual(words);
  await page.getByRole("link", { name: "Open the playground" }).click();
  await expect(button(page, /^Model:/)).toBeVisible();
  await expect(page.locator(".word-text").first()).toBeVisible();
  expect([...asked]).toHaveLength(1);
});

test("the first screen fits a phone, in the dark and with reduced motion", async ({ page }) => {
  await page.setViewportSize({ width: 390, height: 844 });
  await page.emulateMedia({ colorScheme: "dark", reducedMotion: "reduce" });
  await page.goto("./");
  await trained(page);
  await expect(page.getByRole("img", { name: /^fish,/ })).toBeInViewport({ ratio: 1 });
  await expect(page.getByRole("img", { name: /^Serbian tags right/ })).toBeInViewport({ ratio: 0.9 });
  expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(390);
  await expectAccessible(page);
});

test("the chosen theme lasts from page to page", async ({ page }) => {
  await page.goto("./");
  await button(page, "Switch between light and dark").click();
  await page.getByRole("link", { name: "Open the playground" }).click();
  await expect(page).toHaveURL(/playground/);
  await expect(page.locator("html")).toHaveCSS("color-scheme", "dark");
});

test("together beats alone, on average over seeds 1 to 10", () => {
  initSync({ module: readFileSync(new URL("../../pkg/engine_bg.wasm", import.meta.url)) });
  const meanAccuracy = ({ corpus, settings }: Experiment) => {
    let sum = 0;
    for (let seed = 1; seed <= 10; seed++) {
      const session = new Session(JSON.stringify({ corpus, settings: { ...settings, seed } }));
      session.advance(Infinity);
      sum += session.curve(0).at(-1)?.accuracy[0] ?? Number.NaN;
      session.free();
    }
    return sum / 10;
  };
  const means = { together: meanAccuracy(together), alone: meanAccuracy(alone) };
  console.log(means);
  expect(means.together).toBeGreaterThan(means.alone + 1);
});
