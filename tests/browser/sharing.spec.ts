import { mkdirSync, writeFileSync } from "node:fs";
import { pathToFileURL } from "node:url";
import type { Page } from "@playwright/test";
import { serve } from "../../scripts/lib/server.js";
import { fragmentOf } from "./links.ts";
import { button, chooseModel, openPlayground, settled, taggedText, trained, word } from "./playground.ts";
import { expect, expectAccessible, test } from "./support.ts";

const markup = "</script><img src=x onerror=alert(1)>";
const ownText = {
  corpus: {
    data: {
      target: {
        name: markup,
        text: { sentences: [`${markup}\tspava`] },
        dictionary: "spava\tVERB\nx\tNOUN\n",
      },
    },
  },
  settings: { model: "em-hmm", iterations: 3 },
};

async function editedPlayground(page: Page) {
  await openPlayground(page);
  await chooseModel(page, "crf");
  await word(page, "English", "watch").click();
  await settled(page, () => word(page, "Serbian", "Baka").click());
}

async function sharedText(page: Page, way: string, label: string) {
  await button(page, "Share").click();
  await button(page.getByRole("dialog"), way).click();
  return page.getByRole("textbox", { name: label }).inputValue();
}

test("a link shows the same thing in a clean profile", async ({ page, browser }) => {
  await editedPlayground(page);
  const [tags, end] = [await taggedText(page), await page.getByText(/^Done at step/).innerText()];
  await button(page, "Matrix").click();
  const link = await sharedText(page, "Link", "Link");
  await expectAccessible(page);
  expect(link.length).toBeLessThan(1000);

  const stranger = await browser.newPage();
  await stranger.goto(link);
  await expect(stranger.getByText(end)).toBeVisible();
  await expect(button(stranger, "Matrix")).toHaveAttribute("aria-pressed", "true");
  expect(await taggedText(stranger)).toBe(tags);
  await stranger.close();
});

test("a bad link says what is wrong and leaves the reader's work", async ({ page }) => {
  await editedPlayground(page);
  const tags = await taggedText(page);
  const good = fragmentOf({ experiment: ownText });
  const cases = [
    [good.slice(0, -9), "cut off"],
    [good.replace("v1", "v3"), "newer twintag"],
    [fragmentOf({ experiment: "x".repeat(9_000_000) }), "more than a link may"],
    [fragmentOf({ experiment: { corpus: { toy: { target: "xx", sources: [] } } } }), "no language"],
  ];
  for (const [fragment, message] of cases) {
    await page.goto(`playground/#${fragment}`);
    await expect(page.getByRole("alert")).toContainText(message as string);
  }
  await page.reload();
  await expect(page.getByRole("alert")).toBeVisible();
  await trained(page);
  expect(await taggedText(page)).toBe(tags);
});

test("a text too long for a link is offered as a file", async ({ page }) => {
  const sentences = Array.from({ length: 2000 }, (_, line) => `${(line * 2654435761) % 2 ** 32}\tspava`);
  const corpus = { data: { target: { ...ownText.corpus.data.target, text: { sentences } } } };
  await page.goto(`playground/#${fragmentOf({ experiment: { ...ownText, corpus } })}`);
  await trained(page);
  await button(page, "Share").click();
  await expect(page.getByText("too much for a link")).toBeVisible();
  await expect(button(page, "One web page")).toBeVisible();
});

test("one file trains from disk with no network, and its text stays text", async ({
  page,
  context,
}, info) => {
  await page.goto(`playground/#${fragmentOf({ experiment: ownText })}`);
  await trained(page);
  const tags = await taggedText(page);
  await button(page, "Share").click();
  const file = info.outputPath("work.html");
  await button(page, "File").click();
  const [download] = await Promise.all([page.waitForEvent("download"), button(page, "One web page").click()]);
  await download.saveAs(file);

  await context.setOffline(true);
  await page.goto(pathToFileURL(file).href);
  await trained(page);
  await expect(page.getByText(markup).first()).toBeVisible();
  await expect(page.locator("img")).toHaveCount(0);
  expect(await taggedText(page)).toBe(tags);
});

test("another site embeds a playground and a figure, each as tall as its content", async ({
  page,
  siteUrl,
}, info) => {
  await editedPlayground(page);
  const snippet = await sharedText(page, "Embed", "Snippet");
  const figure = `<twintag-figure figure="constraints/lattice" controls="all" site="${siteUrl}"></twintag-figure>`;
  mkdirSync(info.outputPath("site"), { recursive: true });
  writeFileSync(info.outputPath("site/index.html"), `<!doctype html><title>Blog</title>${snippet}${figure}`);
  const site = await serve(info.outputPath("site"));
  await page.goto(site.url);

  const frames = page.locator("iframe");
  await expect(
    frames
      .first()
      .contentFrame()
      .getByText(/^Done at step/),
  ).toBeVisible();
  await expect(frames.first().contentFrame().getByRole("tab")).toHaveCount(0);
  await expect(
    frames.last().contentFrame().getByRole("link", { name: "Open in the playground" }),
  ).toBeVisible();
  for (const frame of await frames.all()) {
    const content = frame.contentFrame().locator("html");
    const gap = async () =>
      ((await frame.boundingBox())?.height ?? 0) - ((await content.boundingBox())?.height ?? 99);
    await expect.poll(async () => Math.abs(await gap())).toBeLessThan(2);
  }
  site.close();
});
