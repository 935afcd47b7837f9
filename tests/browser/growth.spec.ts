import type { Page } from "@playwright/test";
import { conllu, drop, lines, pairs, tagged, train } from "./own-text.ts";
import { button, reload, save, taggedText, trained, word } from "./playground.ts";
import { expect, expectAccessible, test } from "./support.ts";

const changes = (page: Page) => page.locator(".plan li");

async function add(page: Page) {
  await button(page, "Add and train").click();
  await expect(page.getByRole("dialog")).toBeHidden();
  await trained(page);
}

test("a project takes in a dictionary after a reload and then a longer text, and keeps a correction", async ({
  page,
}) => {
  await page.goto("playground/");
  await drop(page, { "en.conllu": conllu(0), "sv.txt": lines(1) });
  await train(page);
  await word(page, "Swedish", "äpplen").locator(".tag").click();
  await button(page.getByRole("region", { name: "The chosen word" }), /^DET/)
    .first()
    .click();
  await expect(word(page, "Swedish", "äpplen")).toHaveAccessibleName(/DET, pinned/);
  await button(page, "My work").click();
  await expect(page.locator(".works li")).toHaveCount(1);
  await reload(page);
  await expect(page.locator(".setup")).toContainText("Swedish");

  await drop(page, { "words.tsv": "hunden\tNOUN\nser\tVERB\nböcker\tNOUN\n" });
  await expect(changes(page)).toHaveText([/Adds 3 words to the dictionary/, /1 correction/]);
  await expectAccessible(page);
  await button(page, "Start a new project").click();
  await expect(page.getByRole("dialog").getByRole("alert")).toContainText("There is no text");
  await button(page, "Add to the open project").click();
  await expect(changes(page).first()).toBeVisible();
  await add(page);
  expect((await save(page, "Download", /^Dictionary/)).text).toContain("böcker\tNOUN");

  const longer = [...pairs, ["The dog sees the cat.", "Hunden ser katten."]].toReversed();
  await drop(page, { "again.tsv": longer.map((pair) => pair.join("\t")).join("\n") });
  await expect(changes(page)).toHaveText([/Adds 1 sentence pair/, /new order/, /1 correction/]);
  await add(page);
  const words = tagged(await taggedText(page));
  expect(words.slice(-4, -1)).toEqual([expect.stringMatching(/^Hunden/), "ser/VERB", "äpplen/DET"]);
  expect(words).toHaveLength(4 * longer.length);

  await button(page, "Take it back").click();
  await trained(page);
  expect(tagged(await taggedText(page))[2]).toBe("äpplen/DET");
  await button(page, "My work").click();
  await expect(page.locator(".works li")).toHaveCount(1);
});

test("added text with no translation is shown as it was split, and is asked about", async ({ page }) => {
  await page.goto("playground/");
  await drop(page, { "en.conllu": conllu(0), "sv.txt": lines(1) });
  await train(page);
  await drop(page, { "stories.txt": "Katten ser hästar.\nFlickan plockar, bonden blåbär.\n" });
  await expect(changes(page)).toHaveText([/Adds 2 sentences with no translation/]);
  const last = page.getByRole("region", { name: "The first sentences" }).getByRole("row").last();
  await expect(last.locator("bdi")).toHaveText(["Flickan", "plockar", ",", "bonden", "blåbär", "."]);
  await button(page, "Add and train").click();
  await expect(page.getByRole("dialog")).toBeHidden();
  await button(page, "Teach").click();
  await expect(page.locator(".teach-head")).toContainText(/Sentence 12[12]/);
});
