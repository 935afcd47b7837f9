// Work that stays: it opens at once, undoes exactly, and outlasts a tab that is closed at a bad moment.
import { readFileSync } from "node:fs";
import type { Page } from "@playwright/test";
import { fragmentOf, small } from "./links.ts";
import { conllu, drop, lines, train } from "./own-text.ts";
import { button, editLine, openPlayground, save, settled, taggedText, trained, word } from "./playground.ts";
import { fillStorage, records } from "./storage.ts";
import { expect, expectAccessible, test } from "./support.ts";

const inspector = (page: Page) => page.getByRole("region", { name: "The chosen word" });

const stored = async (page: Page, kind: string) =>
  Object.entries(await records(page)).find(([key]) => key.startsWith(kind) && !key.endsWith("example"))?.[1];

async function choose(page: Page, language: string, text: string, picker: string, tag: string) {
  await word(page, language, text).locator(".tag").click();
  await button(inspector(page).getByRole("group", { name: picker }), new RegExp(`^${tag}`)).click();
}

/** Own text with a pin and an entry, trained and stored. */
async function ownWork(page: Page) {
  await page.goto("playground/");
  await drop(page, { "en.conllu": conllu(0), "sv.txt": lines(1) });
  await train(page);
  await choose(page, "Swedish", "ser", "Dictionary entry", "VERB");
  await choose(page, "Swedish", "äpplen", "Pin a tag", "ADJ");
  await expect(editLine(page)).toContainText(/tags? changed/);
  await expect.poll(() => stored(page, "work")).toMatchObject({ state: "done", edits: { length: 2 } });
}

/** Notes each stage that the page shows. */
const watchStages = (page: Page) =>
  page.addInitScript(() => {
    const stages = new Set();
    Object.assign(globalThis, { stages });
    const note = () => stages.add(document.querySelector(".run-progress span")?.textContent);
    new MutationObserver(note).observe(document, { subtree: true, childList: true, characterData: true });
  });

test("finished work opens with no training; without its cache it trains once, and loses nothing meanwhile", async ({
  page,
}) => {
  await ownWork(page);
  const tags = await taggedText(page);
  await expect.poll(() => stored(page, "cache")).toBeDefined();
  await button(page, "My work").click();
  await button(page, /^Rename/).click();
  await page.getByLabel("Name").fill("Apples");
  await page.keyboard.press("Enter");
  await expect(page.locator(".works li")).toHaveText([/Apples.*2 edits/]);
  await expectAccessible(page);

  await watchStages(page);
  await page.reload();
  await trained(page);
  const stages = await page.evaluate(() => [...Reflect.get(globalThis, "stages")].join());
  expect(stages).not.toMatch(/Linking|Warming|Step \d\d? of/);
  expect(await taggedText(page)).toBe(tags);
  await button(page, "My work").click();
  await expect(button(page, "In view")).toBeVisible();

  // Another release's cache, and an engine that trains only when it is let.
  await page.addInitScript(() => {
    const get = IDBObjectStore.prototype.get;
    IDBObjectStore.prototype.get = function (key) {
      return get.call(this, String(key).startsWith("cache:") ? "none" : key);
    };
    const post = Worker.prototype.postMessage;
    const allowed = new Promise((allow) => Object.assign(globalThis, { allow }));
    Worker.prototype.postMessage = async function (message, transfer) {
      if (message?.argumentList?.[1]?.value === "advance") await allowed;
      post.call(this, message, transfer);
    };
  });
  await page.reload();
  await expect(page.getByText("trained once, with all your edits")).toBeVisible();
  await expect(editLine(page)).toContainText("not up to date");
  await expect(word(page, "Swedish", "äpplen")).toHaveAccessibleName(/ADJ, pinned/);
  const downloading = taggedText(page);
  await expect(page.getByText(/download.*(wait|start|begin)|wait.*download/i).first()).toBeVisible();
  await page.evaluate(() => Reflect.get(globalThis, "allow")());
  expect(await downloading).toBe(tags);
  expect((await save(page, "Download", /^Dictionary/)).text).toContain("ser\tVERB");
  await expect(page.getByText("trained once")).toBeHidden();
});

test("under auto, confirming a sure tag changes nothing and needs no training", async ({ page }) => {
  await page.goto("playground/");
  await drop(page, { "en.conllu": conllu(0), "sv.txt": lines(1) });
  await train(page);
  await choose(page, "Swedish", "Hunden", "Pin a tag", "NOUN");
  await expect(editLine(page)).toContainText("No tag changed.");
  await expect(page.getByText("Done at step 100")).toBeVisible();
});

test("undo and redo flip a sampler between exactly its two states", async ({ page }) => {
  await openPlayground(page);
  const shown = async () => [await page.locator(".training").innerText(), await taggedText(page)];
  const before = await shown();
  await settled(page, () => choose(page, "Serbian", "izgubila", "Pin a tag", "ADV"));
  const after = await shown();
  for (const [control, expected] of [
    ["Undo", before],
    ["Redo", after],
    ["Undo", before],
  ] as const) {
    await settled(page, () => button(editLine(page), control).click());
    await expect.poll(shown).toEqual(expected);
  }
});

test("a run that was reloaded in mid-run goes on, and one that was paused says so", async ({ page }) => {
  await page.goto("playground/");
  await choose(page, "Serbian", "izgubila", "Pin a tag", "ADV");
  await expect.poll(() => stored(page, "work")).toMatchObject({ state: "playing" });
  await page.reload();
  await expect(page.getByText("still training when you left")).toBeVisible();
  await button(page, "Pause").click();
  await expect.poll(() => stored(page, "work")).toMatchObject({ state: "paused" });
  await page.reload();
  await expect(page.getByText(/You left this run paused at step \d+/)).toBeVisible();
});

test("a link shows its sender's edits and says which they are", async ({ page }) => {
  const edits = [{ step: 5, edit: { kind: "tag", side: 0, sentence: 0, position: 0, tag: "ADV" } }];
  await page.goto(`playground/#${fragmentOf({ experiment: { ...small("crf"), edits }, step: 7 })}`);
  await expect(
    page.getByText("This link comes with 1 edit by its sender. Tagged “Baka” as ADV."),
  ).toBeVisible();
  await button(editLine(page), "1 edit").click();
  await expect(page.getByRole("dialog").getByRole("listitem")).toHaveText([
    "Tagged “Baka” as ADV sentence 1",
  ]);
  await expectAccessible(page);
});

/** From now on a write is begun and never ends, as in a tab that is closed during it. */
const hangWrites = () => {
  const put = IDBObjectStore.prototype.put;
  IDBObjectStore.prototype.put = function (...args) {
    const hold = () => {
      this.get("none").onsuccess = hold;
    };
    Object.assign(globalThis, { isWriting: true });
    hold();
    return put.apply(this, args);
  };
};

async function closeWhileWriting(page: Page) {
  await page.waitForFunction(() => "isWriting" in globalThis);
  await page.close();
}

test("a tab that is closed in the middle of an edit leaves the work as it was before it", async ({
  page,
  context,
}) => {
  await ownWork(page);
  const tags = await taggedText(page);
  await page.evaluate(hangWrites);
  await choose(page, "Swedish", "Hunden", "Dictionary entry", "ADV");
  await closeWhileWriting(page);

  const next = await context.newPage();
  await next.goto("playground/");
  await expect(button(editLine(next), "2 edits")).toBeVisible();
  expect(await taggedText(next)).toBe(tags);
});

test("a reload shows the work that was chosen last, even before that is written", async ({ page }) => {
  await ownWork(page);
  await button(page, "My work").click();
  await expect(button(page, "In view")).toBeVisible();
  await page.evaluate(hangWrites);
  await button(page, "Start from the example").click();
  await page.reload();
  await expect(word(page, "Serbian", "Baka")).toBeVisible();
  await button(page, "My work").click();
  await button(page, "Open").click();
  await expect(word(page, "Swedish", "äpplen")).toHaveAccessibleName(/ADJ, pinned/);
});

test("a tab that is closed in the middle of a migration leaves the old record, which then migrates", async ({
  page,
  context,
}) => {
  const old = JSON.parse(readFileSync(new URL("../fixtures/v1/storage.json", import.meta.url), "utf8"));
  await fillStorage(page, old);
  await page.addInitScript(hangWrites);
  await page.goto("playground/");
  await closeWhileWriting(page);

  const next = await context.newPage();
  await next.goto("icon.svg");
  expect(await records(next)).toEqual(old);
  await next.goto("playground/");
  await trained(next);
  const tags = await taggedText(next);
  await expect
    .poll(() => stored(next, "work"))
    .toMatchObject({ version: 2, state: "done", edits: { length: 8 } });
  await next.reload();
  await expect(word(next, "German", "singt")).toHaveAccessibleName(/VERB.*pinned/);
  expect(await taggedText(next)).toBe(tags);
});
