// The introduction, and what holds for every explainer.
import { readFileSync } from "node:fs";
import { chainReads, initSync } from "../../pkg/engine.js";
import { gardenPath } from "../../www/explainers/tagging/experiments.ts";
import { fragmentOf } from "./links.ts";
import { expect, expectAccessible, test } from "./support.ts";

test("the chain changes its mind as the introduction says", () => {
  initSync({ module: readFileSync(new URL("../../pkg/engine_bg.wasm", import.meta.url)) });
  const tags = (text: string) => chainReads(text).map((read) => read.map(({ tag }) => tag).join(" "));
  expect(tags(gardenPath).slice(0, 2)).toEqual(["NOUN", "VERB PRON"]);
  expect(tags(gardenPath).at(-1)).toBe("VERB PRON VERB DET NOUN");
  expect([tags("the zorp")[1], tags("we zorp")[1]]).toEqual(["DET NOUN", "PRON VERB"]);
});

test("a newcomer goes from the list through the introduction to a paper", async ({ page }) => {
  await page.goto("explainers/");
  await page.getByRole("link", { name: "What is a tagger?" }).click();
  const figure = (name: string) => page.locator(`[data-figure="tagging/${name}"]`);
  await expect(figure("tags")).toContainText("To a plain search");
  await expect(figure("tags")).toContainText("as a noun keeps 3 of these 7 lines");

  await figure("writing").scrollIntoViewIfNeeded();
  await expect(figure("writing").locator(".unwritten")).not.toHaveCount(0);
  await figure("writing").getByRole("button", { name: "Skip" }).click();
  await expect(figure("writing").locator(".unwritten")).toHaveCount(0);
  await expect(figure("writing").locator(".drawn")).toHaveCount(2);

  await figure("reading").scrollIntoViewIfNeeded();
  await figure("reading").getByRole("textbox").fill("the zorp");
  await expect(figure("reading").getByRole("img", { name: /the DET, zorp NOUN/ })).toBeVisible();
  await expectAccessible(page);
  await page.getByRole("link", { name: "Ruling tags out" }).click();
  await expect(page).toHaveTitle(/Ruling tags out/);
});

test("a link from before the sampler's figure had a choice of sentences keeps its sentence", async ({
  page,
}) => {
  const state = { side: 0, position: 2, draws: [{ side: 0, position: 2, tag: "ADJ", dart: 0.1 }] };
  await page.goto(`embed/#${fragmentOf({ figure: "bilingual-hmm/gibbs", state })}`);
  await expect(page.getByRole("button", { name: /^mirisao, ADJ/ })).toBeVisible();
});

for (const name of ["tagging", "bilingual-hmm", "mrf", "constraints"]) {
  test(`on a phone, no figure of ${name} moves the page when it loads`, async ({ page }) => {
    await page.emulateMedia({ reducedMotion: "reduce" });
    await page.setViewportSize({ width: 390, height: 844 });
    await page.goto(`explainers/${name}/`);
    for (const body of await page.locator("figure[data-figure]").all()) {
      await body.evaluate((figure) => figure.scrollIntoView({ behavior: "instant" }));
      await expect(body.getByRole("link", { name: "Open in the playground" })).toBeVisible();
      await expect(body.locator(".figure-waiting")).toHaveCount(0);
    }
    const growth = await page.$$eval(".figure-body", (bodies) =>
      bodies.map((body) => ({
        figure: body.parentElement?.dataset.figure,
        pixels: body.getBoundingClientRect().height - Number.parseFloat(getComputedStyle(body).minHeight),
      })),
    );
    const cure = "Run node scripts/figure-heights.js.";
    expect(
      growth.filter(({ pixels }) => pixels > 40),
      cure,
    ).toEqual([]);
    expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(390);
  });
}
