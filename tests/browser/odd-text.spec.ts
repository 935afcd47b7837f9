// Markup, formulas and marks of direction in words, tags and names stay text in every view and export.
import { readFileSync } from "node:fs";
import type { Locator, Page } from "@playwright/test";
import { answered, trackRequests } from "./answers.ts";
import { fragmentOf } from "./links.ts";
import { drop, tagged, train } from "./own-text.ts";
import { button, editLine, save, taggedText, trained } from "./playground.ts";
import { expect, test } from "./support.ts";

const markup = '"><img/src=x>&amp;';
/** Everything after its first letter is shown from right to left, to the end of the paragraph. */
const turning = "a\u202eturned";
const words = [turning, markup, "=1+1", "__proto__", "constructor", "]]>\u0001"];
const tags = [turning, markup, "@SUM(1)", "__proto__", "toString", "-2+3"];
const rotations = (items: string[]) => items.map((_, by) => [...items.slice(by), ...items.slice(0, by)]);

/** Fails if an element came of the text, or if an override reaches past its own word. */
async function expectOnlyText(page: Page) {
  const faults = await page.evaluate(() => {
    const found = [...document.querySelectorAll("img[src=x]")].map((image) => image.outerHTML);
    const walker = document.createTreeWalker(document.body, NodeFilter.SHOW_TEXT);
    for (let node = walker.nextNode(); node; node = walker.nextNode()) {
      if (!node.textContent?.includes("\u202e") || !node.parentElement?.checkVisibility()) continue;
      let reach = node.parentElement;
      const isInline = ({ display, unicodeBidi }: CSSStyleDeclaration) =>
        display === "inline" && unicodeBidi === "normal";
      while (reach.parentElement && isInline(getComputedStyle(reach))) reach = reach.parentElement;
      const rest = new Range();
      rest.setStart(node, node.textContent.indexOf("\u202e"));
      rest.setEndAfter(/flex|grid/.test(getComputedStyle(reach).display) ? node : reach);
      if (!/^\u202e[a-z.]+\s*$/.test(rest.toString())) found.push(reach.outerHTML.slice(0, 300));
    }
    return [...new Set(found)];
  });
  expect.soft(faults).toEqual([]);
  await expect(page.getByRole("alert")).toHaveCount(0);
}

async function expectSoundExports(page: Page, within: Locator) {
  for (const menu of await button(within, /^Save “/).all()) {
    const saved = async (item: RegExp) => {
      await menu.click();
      const download = page.waitForEvent("download");
      await button(page.locator(".menu-items"), item).click();
      return readFileSync(await (await download).path(), "utf8");
    };
    const strangers = await page.evaluate(
      (svg) =>
        new DOMParser().parseFromString(svg, "image/svg+xml").querySelectorAll("parsererror, img").length,
      await saved(/SVG/),
    );
    expect(strangers).toBe(0);
    const cells = Array.from((await saved(/CSV/)).matchAll(/"((?:[^"]|"")*)"/g), ([, cell = ""]) => cell);
    expect(cells.filter((cell) => /^[=+@-]/.test(cell))).toEqual([]);
  }
}

test("in every panel, message and export", async ({ page }) => {
  const join = (rows: string[][]) => rows.map((row) => row.join("\t"));
  const text = { sentences: join(rotations(words)), tags: join(rotations(tags)) };
  const dictionary = `${turning}\t${turning}\t${markup}\n__proto__\t__proto__\n=1+1\ttoString\n`;
  const data = {
    target: { name: `${markup}${turning}`, text, dictionary },
    sources: [{ language: { name: turning, text }, links: words.map(() => "0-0 1-1 2-2 3-3 4-5 5-4") }],
  };
  const experiment = { corpus: { data }, settings: { model: "crf", iterations: 5 } };
  await trackRequests(page);
  await page.goto(`playground/#${fragmentOf({ experiment })}`);
  await page.getByLabel("Full speed").check();
  await trained(page);
  expect(tagged(await taggedText(page)).slice(0, 2)).toEqual([
    `${turning}/${turning}`,
    `${markup}/${markup}`,
  ]);
  expect((await save(page, "Download", /^Dictionary/)).text).toContain("__proto__\t__proto__\n");

  expect((await save(page, "Download", /^Spreadsheet/)).text).toMatch(/,'=1\+1,.*,'-2\+3,/s);

  const card = page.getByRole("region", { name: "Sentence", exact: true });
  await card.locator(".pair-row.source .word-text").first().click();
  await expectOnlyText(page);
  await card.locator(".pair-row:not(.source) .word-text").first().click();
  await expect(editLine(page)).toContainText("Unlinked");
  await card.locator(".pair-row:not(.source) .tag").first().click();
  await trained(page);
  for (const layout of ["Arcs", "Matrix", "Lattice"]) {
    await button(card, layout).click();
    await expectOnlyText(page);
  }
  // Every figure is exported by the same code: these two hold words and tags, in HTML and in SVG.
  await expectSoundExports(page, card);

  const panel = page.getByRole("tabpanel");
  for (const tab of await page.getByRole("tab").all()) {
    await tab.click();
    await expect(panel.getByText("Loading…")).toHaveCount(0);
    if ((await tab.innerText()) === "Try a sentence") await panel.getByRole("textbox").fill(words.join(" "));
    const views = panel.locator(".segmented").first().getByRole("button");
    for (const view of [tab, ...(await views.all())]) {
      await view.click();
      await answered(page);
      await expectOnlyText(page);
    }
  }
  for (const dialog of ["My work", "Share", "More settings"]) {
    await button(page, dialog).click();
    await expect(page.getByRole("dialog").getByText("Loading…")).toHaveCount(0);
    await expectOnlyText(page);
    await page.keyboard.press("Escape");
  }
});

test("in files and their names", async ({ page }) => {
  const vertical = rotations(words.map((word, place) => `${word}\t${tags[place]}\n`));
  await page.goto("playground/");
  await drop(page, {
    [`${markup}${turning}.txt`]: vertical.map((sentence) => `${sentence.join("")}\n`).join(""),
    [`${turning}.map`]:
      "NN\tNOUN\nVB\tVERB\nDT\tDET\nJJ\tADJ\nRB\tADV\nIN\tADP\nCC\tCONJ\nCD\tNUM\nRP\tPRT\nMD\tVERB\n__proto__\tPRON\n",
  });
  await expect(button(page, "Train")).toBeEnabled();
  await expectOnlyText(page);
  await train(page);
  await expectOnlyText(page);
  expect(tagged(await taggedText(page))).toContain("__proto__/PRON");
});
