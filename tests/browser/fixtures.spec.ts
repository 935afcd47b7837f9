// What a release stored must open in every later one. The fixtures are never rewritten.
import { readFileSync } from "node:fs";
import { contentOf } from "./links.ts";
import { word } from "./playground.ts";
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
  await page.goto("icon.svg");
  await page.evaluate(
    (records) =>
      new Promise((resolve) => {
        const opening = indexedDB.open("twintag");
        opening.onupgradeneeded = () => {
          const store = opening.result.createObjectStore("work");
          for (const [key, record] of Object.entries(records)) store.put(record, key);
        };
        opening.onsuccess = resolve;
      }),
    JSON.parse(read("v1/storage.json")),
  );
  await page.goto("playground/");
  await expect(page.getByText("Done at step 20")).toBeVisible();
  await expect(word(page, "German", "singt")).toHaveAccessibleName(/VERB.*pinned/);
  await expect(word(page, "English", "duck")).toBeVisible();
});
