import { readdirSync, readFileSync } from "node:fs";
import type { Page } from "@playwright/test";
import { conllu, drop, lines, tagged } from "./own-text.ts";
import { button, openPlayground, reload, save, word } from "./playground.ts";
import { expect, expectAccessible, test } from "./support.ts";

const progress = (page: Page) => page.getByRole("region", { name: "Progress" });
const answers = (page: Page) => page.getByRole("group", { name: "Your answer" });
const asking = (page: Page) => page.locator('.teach-body[aria-busy="false"]');
const accuracy = async (page: Page) => Number.parseFloat(await page.locator(".measured").innerText());

/** Each sentence of the Serbian stories, as its words' tags. */
function storyTags(): string[][] {
  const stories = readdirSync("data/toy/stories").sort();
  const all = stories.map((name) => readFileSync(`data/toy/stories/${name}`, "utf8")).join("");
  return Array.from(all.matchAll(/^sr (.*)/gm), ([, row = ""]) =>
    row.split(" ").map((token) => token.split("/")[1] ?? ""),
  );
}

/** The question in view: its sentence and position from 0, and the suggestion. */
const question = (page: Page) =>
  asking(page).evaluate((body) => ({
    sentence: Number(/Sentence (\d+)/.exec(body.textContent ?? "")?.[1]) - 1,
    position: [...body.querySelectorAll(".asked p > *")].findIndex((word) => word.matches("mark")),
    suggested: body.querySelector(".suggested")?.textContent,
  }));

async function openOwnText(page: Page) {
  await page.goto("playground/");
  await drop(page, { "en.conllu": conllu(0), "sv.txt": lines(1) });
  await button(page, "Train").click();
  await expect(asking(page)).toBeVisible({ timeout: 90_000 });
}

test("fifty answers by keyboard raise the accuracy, outlast a reload, are exported, and tag a new file", async ({
  page,
}) => {
  const gold = storyTags();
  await openPlayground(page, "auto");
  await button(page, "Teach").press("Enter");
  await expect(answers(page).locator("[data-keys]")).toHaveCount(17);
  const keys = new Map(
    await answers(page)
      .locator("[data-keys]")
      .evaluateAll((all) =>
        all.map((tag) => [tag.querySelector("b")?.textContent, tag.dataset.keys] as const),
      ),
  );
  const before = await accuracy(page);

  const given: string[] = [];
  for (let answered = 1; answered <= 50; answered++) {
    const { sentence, position, suggested } = await question(page);
    const tag = gold[sentence]?.[position];
    given.push(`${sentence + 1},${position + 1},${tag}`);
    await page.keyboard.press(tag === suggested ? "Enter" : (keys.get(tag) ?? ""));
    await expect(progress(page)).toContainText(new RegExp(`work${answered} words? tagged`));
  }
  await expect.poll(() => accuracy(page)).toBeGreaterThan(before + 1);
  await expect(progress(page)).toContainText(/\d+ to \d+% a rough range.*on 16 words drawn at random/);
  await expectAccessible(page);

  const estimate = await page.locator(".sampled").innerText();
  await reload(page);
  await expect(page.locator(".sampled")).toHaveText(estimate, { useInnerText: true });
  const rows = (await save(page, "Download", /^Spreadsheet/)).text.matchAll(
    /^(\d+,\d+),.*?,([^,]+),[\d.]+,user,/gm,
  );
  expect(Array.from(rows, ([, place, tag]) => `${place},${tag}`).sort()).toEqual(given.sort());
  const { text } = await save(page, "Download", /^Tagged/);
  expect(text.match(/TagBy=User/g)).toHaveLength(50);
  expect(text).toContain("# text_en = Grandmother has lost");

  await page.getByRole("link", { name: "Tag", exact: true }).click();
  await expect(page.getByRole("combobox", { name: "Tagger" })).toContainText("Serbian from English");
  const file = { name: "new.txt", mimeType: "text/plain", buffer: Buffer.from("Baka je u kuhinji.\n") };
  await page.getByLabel("Model or text").setInputFiles(file);
  const [download] = await Promise.all([
    page.waitForEvent("download"),
    button(page, "Download CoNLL-U").click(),
  ]);
  expect(tagged(readFileSync(await download.path(), "utf8")).join(" ")).toBe(
    "Baka/NOUN je/VERB u/ADP kuhinji/NOUN ./.",
  );
});

test("own text lands in Teach, where answers are skipped and taken back, and sentences are split and checked", async ({
  page,
}) => {
  await openOwnText(page);
  await expect(progress(page)).toContainText("What to expect");
  await expect(page.locator(".translated mark")).toBeVisible();
  const first = await question(page);
  await page.keyboard.press("Space");
  await expect.poll(() => question(page)).not.toEqual(first);
  await page.keyboard.press("Backspace");
  await expect.poll(() => question(page)).toEqual(first);
  await page.keyboard.press("+");
  await page.getByLabel("Name of your tag").fill("IDEO");
  await page.keyboard.press("Enter");
  await expect(button(answers(page), /^1 IDEO/)).toBeVisible();
  await question(page);
  await page.keyboard.press("Backspace");
  await expect(progress(page)).toContainText("0 words tagged");
  expect(await question(page)).toEqual(first);

  await button(page, "Sentences").click();
  await expect(asking(page)).toContainText("0 of 120 checked");
  await page.keyboard.press("/");
  await page.getByRole("dialog").getByRole("textbox").first().fill("Hund -en ser äpplen .");
  await page.getByLabel("Do the same to “Hunden” in 19 other sentences").check();
  await button(page, "Save").click();
  await expect(asking(page).locator(".proofread bdi")).toHaveText(["Hund", "-en", "ser", "äpplen", "."]);
  for (const key of ["n", "ArrowRight", "ArrowLeft", "t", "v", "Enter"]) await page.keyboard.press(key);
  await expect(asking(page)).toContainText(/1 of 120 checked.*Hund.*-en.*böcker/);
  await expectAccessible(page);

  await button(page, "Download").click();
  await page.getByLabel("only the 1 checked sentence").check();
  const [download] = await Promise.all([
    page.waitForEvent("download"),
    button(page, /^Tagged/)
      .first()
      .click(),
  ]);
  const text = readFileSync(await download.path(), "utf8");
  expect(tagged(text).join(" ")).toBe("Hund/NOUN -en/PART ser/VERB äpplen/NOUN ./PUNCT");
});

test("a skipped word is not asked about the next day, until that is wanted", async ({ page, context }) => {
  await openOwnText(page);
  const first = await question(page);
  await page.keyboard.press("Space");
  await expect(progress(page)).toContainText("1 word skipped");
  await button(page, "My work").click();
  await expect(button(page, "In view")).toBeVisible();
  await page.close();

  const next = await context.newPage();
  await next.goto("playground/");
  expect(await question(next)).not.toEqual(first);
  await button(next, "Ask it again").click();
  await expect(progress(next)).not.toContainText("skipped");
  await button(next, "Sentences").click();
  await button(next, "Words").click();
  expect(await question(next)).toEqual(first);
});

test("the estimate of accuracy warns when random questions were skipped", async ({ page }) => {
  await openOwnText(page);
  await page.getByLabel("Ask only at random").check();
  const press = async (key: string) => {
    const asked = await question(page);
    await page.locator("#teach").press(key);
    await expect.poll(() => question(page)).not.toEqual(asked);
  };
  for (let turn = 0; turn < 7; turn++) await press("Enter");
  await expect(page.locator(".sampled")).toContainText("a rough range");
  await press("Space");
  await expect(page.locator(".sampled")).toContainText(
    /probably too high.*leaves out 1 more that you skipped/,
  );
});

test("a sampler is stepped a word at a time", async ({ page }) => {
  await openPlayground(page);
  await button(page, "Step by one word").click();
  const inspector = page.getByRole("region", { name: "The chosen word" });
  const heading = inspector.getByRole("heading", { level: 2 });
  for (const text of ["je", "izgubila"]) {
    await expect(heading).toHaveText(text);
    const tag = await inspector.locator(".latest-draw .tag").innerText();
    await expect(word(page, "Serbian", text)).toHaveAccessibleName(new RegExp(`^${text}, ${tag}, \\d`));
    await button(inspector, "Next word").click();
  }
  await expect(page.getByText("Step 1 of 300")).toBeVisible();
});

test.describe("on a phone", () => {
  test.use({ viewport: { width: 390, height: 740 }, hasTouch: true, colorScheme: "dark" });

  test("an answer is one tap, with the sentence and every tag in view", async ({ page }) => {
    await openOwnText(page);
    await expect(page.locator(".asked mark")).toBeInViewport({ ratio: 1 });
    for (const target of await page.locator(".teach-body button:visible").all()) {
      await expect(target).toBeInViewport({ ratio: 1 });
      const { width = 0, height = 0 } = (await target.boundingBox()) ?? {};
      expect(Math.min(width, height)).toBeGreaterThanOrEqual(44);
    }
    await button(answers(page), /^SYM/).tap();
    await expect(progress(page)).toContainText("1 word tagged");
    expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(390);
    await expectAccessible(page);
  });
});
