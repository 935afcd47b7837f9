// Ways to work the playground, as a user does.
import { readFileSync } from "node:fs";
import type { Locator, Page } from "@playwright/test";
import { expect } from "./support.ts";

export const button = (within: Page | Locator, name: string | RegExp) =>
  within.getByRole("button", { name, exact: true });

/** A word of the sentence pair. Its label says all that its looks do. */
export const word = (page: Page, language: string, text: string) =>
  button(page.getByRole("group", { name: language, exact: true }), new RegExp(`^${text},`));

export const editLine = (page: Page) => page.locator(".edit-line");

export async function trained(page: Page) {
  await expect(page.getByText(/^Done at step/)).toBeVisible({ timeout: 90_000 });
}

/** Reloads once the page would let its user leave without a warning about unsaved work. */
export async function reload(page: Page) {
  await page.waitForFunction(() => dispatchEvent(new Event("beforeunload", { cancelable: true })));
  await page.reload();
}

/** Opens the playground and trains its example to the end, with its own model or another. */
export async function openPlayground(page: Page, model?: string) {
  await page.goto("playground/");
  await page.getByLabel("Full speed").check();
  await (model ? chooseModel(page, model) : trained(page));
}

/** By its name in the command, such as `crf`. */
export async function chooseModel(page: Page, model: string) {
  await button(page, /^Model:/).click();
  await page.locator(".menu-items code").getByText(model, { exact: true }).click();
  await trained(page);
}

/** Does something that makes a finished run train on, and waits for its new end. */
export async function settled(page: Page, act: () => Promise<unknown>) {
  const end = page.getByText(/^Done at step/);
  const before = await end.innerText();
  await act();
  await expect(end).not.toHaveText(before, { timeout: 90_000 });
}

/** Opens a menu, picks an item, and gives the file that comes of it. */
export async function save(page: Page, menu: string, item: RegExp) {
  await button(page, menu).click();
  const [download] = await Promise.all([
    page.waitForEvent("download"),
    button(page.locator(".menu-items"), item).first().click(),
  ]);
  const path = await download.path();
  return { path, bytes: readFileSync(path), text: readFileSync(path, "utf8") };
}

/** A tagged text as the command writes it: without the page's translations and marks of the user's work. */
export const asTheCommandWrites = (conllu: string) =>
  conllu
    .replace(/^# (text_.*|checked) = .*\n/gm, "")
    .replaceAll("\tTagBy=User\n", "\t_\n")
    .replaceAll("|TagBy=User", "");

export const taggedText = async (page: Page) =>
  asTheCommandWrites((await save(page, "Download", /^Tagged/)).text);
