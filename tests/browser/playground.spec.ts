import { readFileSync } from "node:fs";
import { button, editLine, openPlayground, save, settled, taggedText, trained, word } from "./playground.ts";
import { expect, expectAccessible, test, twintag } from "./support.ts";

for (const model of ["bilingual-hmm", "crf"]) {
  test(`${model}: edits change the result, and the command replays them to the same tags`, async ({
    page,
  }) => {
    await openPlayground(page, model);
    const untouched = (await save(page, "Download", /^Model/)).text;

    await word(page, "English", "lost").click();
    await settled(page, () => word(page, "Serbian", "izgubila").click());
    await expect(editLine(page)).toContainText("Unlinked “lost” and “izgubila”.");
    await button(page, "Train again from the start").click();
    await trained(page);
    expect((await save(page, "Download", /^Model/)).text).not.toBe(untouched);

    await word(page, "Serbian", "izgubila").locator(".tag").click();
    const entry = page.getByRole("group", { name: "Dictionary entry" });
    await settled(page, () => button(entry, "NUM").click());
    await expect(word(page, "Serbian", "izgubila")).toHaveAccessibleName(/^izgubila, NUM/);
    await expect(editLine(page)).toContainText(/\d+ tags? changed, \d+ for the better/);

    const tagged = await taggedText(page);
    expect(tagged).toMatch(/\tizgubila\t_\tNUM\t/);
    const output = test.info().outputPath("tagged.conllu");
    twintag(["train", "--project", (await save(page, "Download", /^Project/)).path, "--output", output]);
    expect(readFileSync(output, "utf8")).toBe(tagged);
  });
}

test("links change by drag, keyboard and matrix, and edits are undone and redone", async ({ page }) => {
  await openPlayground(page, "crf");
  const [lost, lepi] = [word(page, "English", "lost"), word(page, "Serbian", "lepi")];
  await lost.dragTo(lepi);
  await expect(lost).toHaveAccessibleName(/linked to izgubila and lepi/);
  await expect(page.locator(".pair-links .own.crossing")).toHaveCount(1);
  await page.keyboard.press("Control+z");
  await expect(lost).toHaveAccessibleName(/linked to izgubila$/);
  await button(page, "Redo").click();
  await expect(lost).toHaveAccessibleName(/linked to izgubila and lepi/);

  await lost.focus();
  for (const key of ["Enter", "ArrowDown", "ArrowRight", "ArrowRight", "Enter"])
    await page.keyboard.press(key);
  await expect(lost).toHaveAccessibleName(/linked to izgubila$/);

  await button(page, "Matrix").click();
  await button(page, "Grandmother and Baka: link").press("ArrowRight");
  await page.keyboard.press("Enter");
  await expect(button(page, /^has and Baka: your link/)).toHaveAttribute("aria-pressed", "true");
  await expectAccessible(page);
});

test("sentences are added, rewritten and typed, and their words stay text", async ({ page }) => {
  await openPlayground(page, "crf");
  await button(page, "Edit the text").click();
  await button(page, "Add a sentence").click();
  await page.getByRole("textbox", { name: "Serbian" }).fill("Pas spava =1+1.");
  await page.getByRole("textbox", { name: "English" }).fill("The dog <b>sleeps.");
  await expectAccessible(page);
  await settled(page, () => button(page, "Add").click());
  await expect(word(page, "Serbian", "Pas")).toHaveAccessibleName(/^Pas, NOUN.*linked to dog/);
  await expect(page.locator(".pair-row.source")).toContainText("<");
  expect((await save(page, "Save “Sentence 445”", /CSV/)).text).toContain(`"'=`);

  await word(page, "English", "dog").click();
  await button(page.getByRole("group", { name: "Correct the tag" }), "ADJ").click();
  await expect(word(page, "English", "dog")).toHaveAccessibleName(/^dog, ADJ/);
  await button(page, "Edit the text").click();
  await button(page, "Edit this sentence").click();
  await page.getByRole("textbox", { name: "Serbian" }).fill("Pas mirno spava.");
  await button(page, "Save").click();
  await expect(word(page, "Serbian", "mirno")).toBeVisible();

  await page.getByRole("tab", { name: "Try a sentence" }).click();
  await page.getByLabel("Type a sentence in Serbian").fill("Ona je u kuhinji.");
  await expect(page.getByRole("img", { name: /^u, ADP/ })).toBeVisible();
});

test("right-to-left, Chinese and very long sentences are drawn", async ({ page }) => {
  await openPlayground(page, "crf");
  const rewrite = async (target: string, source: string) => {
    await button(page, "Edit the text").click();
    await button(page, "Edit this sentence").click();
    await page.getByRole("textbox", { name: "Serbian" }).fill(target);
    await page.getByRole("textbox", { name: "English" }).fill(source);
    await settled(page, () => button(page, "Save").click());
  };
  const left = async (text: string) => (await word(page, "Serbian", text).boundingBox())?.x ?? Number.NaN;

  await rewrite("الكلب ينام هنا", "The dog sleeps here");
  expect(await left("الكلب")).toBeGreaterThan(await left("هنا"));

  await rewrite(`${"我 看 书 ".repeat(33)}了`, `${"I read books ".repeat(33)}now`);
  await expect(page.locator(".pair.wrapped")).toBeVisible();
  const card = page.locator(".pair .scrolls");
  expect(
    await card.evaluate((box) => [box.scrollWidth - box.clientWidth, box.scrollHeight - box.clientHeight]),
  ).toEqual([0, 0]);
  await word(page, "Serbian", "了").locator(".tag").click();
  await expect(page.getByRole("region", { name: "The chosen word" })).toBeInViewport();
  await expect(word(page, "Serbian", "了")).toBeInViewport({ ratio: 0.9 });
  await button(page, "Close the word").click();
  await word(page, "English", "now").dragTo(word(page, "Serbian", "了"));
  await expect(editLine(page)).toContainText("inked “now” and “了”.");
  await expectAccessible(page);
  expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBeLessThanOrEqual(1440);
});

test("spoilt links cost accuracy, and figures are saved", async ({ page }) => {
  await openPlayground(page, "crf");
  await page.getByRole("tab", { name: "Inside" }).click();
  await button(page, "Spoil the links").click();
  await settled(page, () => page.getByRole("slider", { name: "Scramble links" }).fill("1"));
  const [, better, worse] =
    (await editLine(page).innerText()).match(/([\d,]+) for the better, ([\d,]+) for/) ?? [];
  expect(Number(worse?.replace(",", ""))).toBeGreaterThan(Number(better?.replace(",", "")));

  expect((await save(page, "Save “Accuracy”", /SVG/)).text).toMatch(/^<svg.*Tags right, %.*<polyline/s);
  expect((await save(page, "Save “Accuracy”", /PNG/)).bytes.toString("latin1", 1, 4)).toBe("PNG");
  expect((await save(page, "Save “Accuracy”", /CSV/)).text).toMatch(/"Step".*\r\n"This run",0,\d/);
  await button(page, "Lattice").click();
  await expect(page.getByRole("img", { name: /^Tags left for each word\. Baka: / })).toBeVisible();
  await expectAccessible(page);
});

test("other languages and settings are chosen, and edited work is offered back", async ({ page }) => {
  await openPlayground(page, "crf");
  await word(page, "English", "lost").dragTo(word(page, "Serbian", "lepi"));
  await expect(editLine(page)).toContainText("Linked");
  await button(page, /^Translations:/).click();
  await page.getByRole("checkbox", { name: "German" }).check();
  await page.keyboard.press("Escape");
  await button(page.getByRole("group", { name: "Translation", exact: true }), "German").click();
  await expect(word(page, "German", "Uhr")).toHaveAccessibleName(/linked to sat/);

  await button(page, "Go back to it").click();
  await expect(word(page, "English", "lost")).toHaveAccessibleName(/linked to izgubila and lepi/);
  await button(page, "More settings").click();
  await page.getByLabel("Steps", { exact: true }).fill("7");
  await page.getByLabel("Share held out").fill("0.25");
  await expectAccessible(page);
  await page.getByLabel("Share held out").press("Enter");
  await expect(page.getByText("Done at step 7")).toBeVisible();
  await expect(page.getByText(/111 held-out sentences/)).toBeVisible();
});

test("a worker that dies is replaced, with the work intact", async ({ page }) => {
  await openPlayground(page);
  await settled(page, () => word(page, "English", "lost").dragTo(word(page, "Serbian", "lepi")));
  const before = await taggedText(page);
  await page.workers()[0]?.evaluate(() => void setTimeout(() => reportError(new Error("out of memory"))));
  await expect(page.getByText(/A new one has taken over/)).toBeVisible();
  await trained(page);
  expect(await taggedText(page)).toBe(before);
});

test.describe("on a phone", () => {
  test.use({ viewport: { width: 390, height: 844 }, hasTouch: true, colorScheme: "dark" });

  test("a tap tells why a word has its tag, pins another, and makes a link", async ({ page }) => {
    await openPlayground(page);
    await word(page, "English", "lost").locator(".word-text").tap();
    await word(page, "Serbian", "lepi").locator(".word-text").tap();
    await expect(editLine(page)).toContainText("Linked “lost” and “lepi”.");
    await trained(page);

    await word(page, "Serbian", "izgubila").locator(".tag").tap();
    await expect(word(page, "Serbian", "izgubila")).toBeInViewport();
    await expect(page.getByRole("heading", { name: "izgubila" })).toBeInViewport();
    await expect(page.getByRole("progressbar")).toBeInViewport();
    await settled(page, () => button(page.getByRole("group", { name: "Pin a tag" }), "ADV").tap());
    await expect(word(page, "Serbian", "izgubila")).toHaveAccessibleName(/^izgubila, ADV, pinned/);
    expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(390);
    await expectAccessible(page);
  });
});
