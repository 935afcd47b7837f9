// What a release stored must open in every later one. The fixtures are never rewritten.
import { readFileSync } from "node:fs";
import type { Page } from "@playwright/test";
import { contentOf } from "./links.ts";
import { button, editLine, word } from "./playground.ts";
import { fillStorage } from "./storage.ts";
import { expect, test } from "./support.ts";

const read = (name: string) => readFileSync(new URL(`../fixtures/${name}`, import.meta.url), "utf8").trim();

test("a version 1 link opens with its edit, step and view", async ({ page }) => {
  await page.goto(`playground/#${read("v1/playground-link.txt")}`);
  await expect(page.getByText("Done at step 24")).toBeVisible();
  await expect(page.getByRole("region", { name: "The chosen word" })).toContainText(/Ana.*ADV.*set by you/);
  await expect(page.getByRole("tab", { name: "Errors" })).toHaveAttribute("aria-selected", "true");
});

test("the version 1 link of each figure opens that figure with its state", async ({ page }) => {
  await page.emulateMedia({ reducedMotion: "reduce" });
  for (const [visit, address] of read("v1/figure-links.txt").split("\n").entries()) {
    await page.goto(`embed/?controls=all&visit=${visit}#${address.split("#")[1]}`);
    await page.getByRole("button", { name: "Share or embed" }).click();
    const link = page.getByRole("textbox", { name: "Link" });
    await expect(link).toHaveValue(new RegExp(`${address.split("#")[0]}#v`));
    expect(contentOf(await link.inputValue())).toMatchObject(contentOf(address));
  }
});

test("version 1 browser storage opens with its text and edits", async ({ page }) => {
  await fillStorage(page, JSON.parse(read("v1/storage.json")));
  await page.goto("playground/");
  await expect(page.getByText("Done at step 20")).toBeVisible();
  await expect(word(page, "German", "singt")).toHaveAccessibleName(/VERB.*pinned/);
  await expect(word(page, "English", "duck")).toBeVisible();
});

async function expectVersion2Work(page: Page) {
  await expect(word(page, "German", "Hund")).toHaveAccessibleName(/NOUN.*pinned/);
  await button(editLine(page), "Redo").click();
  await button(editLine(page), "4 edits").click();
  await expect(page.getByRole("dialog")).toContainText(/“Hund” as NOUN.*Checked.*2 changes at once.*as PRON/);
}

test("a version 2 link opens with its edits, and with the one that was undone", async ({ page }) => {
  await page.goto(`playground/#${read("v2/playground-link.txt")}`);
  await expectVersion2Work(page);
});

test("version 2 browser storage opens with its name, edits and kept run", async ({ page }) => {
  await fillStorage(page, JSON.parse(read("v2/storage.json")));
  await page.goto("playground/");
  await expect(page.getByRole("tabpanel").getByRole("rowheader")).toHaveCount(1);
  await expectVersion2Work(page);
  await button(page, "Close").click();
  await button(page, "My work").click();
  await expect(page.locator(".works li")).toHaveText([/Animals/]);
});
