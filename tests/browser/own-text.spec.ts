import { gzipSync } from "node:zlib";
import type { Page } from "@playwright/test";
import { conllu, drop, lines, pairs, tagged, train, workbook } from "./own-text.ts";
import { button, save, taggedText } from "./playground.ts";
import { expect, expectAccessible, test } from "./support.ts";

const firstPair = (page: Page) => page.locator(".first-pairs tbody tr").first().getByRole("cell");
const problem = (page: Page) => page.getByRole("dialog").getByRole("alert");

test("pasted raw English and Swedish give a Swedish tagger", async ({ page }) => {
  const requests: string[] = [];
  page.context().on("request", (request) => requests.push(request.url()));
  await page.goto("playground/");
  await expect(page.locator(".word-text").first()).toBeVisible();
  expect(requests.filter((url) => /reader.*wasm/.test(url))).toEqual([]);
  await button(page, "Use my own text").click();
  await button(page, "Paste").click();
  await page.getByLabel("Text in the language to learn").fill(lines(1));
  await page.getByLabel("Language of the text").fill("Swedish");
  await page.getByLabel("Its translation").fill(lines(0));
  await page.keyboard.press("Escape");
  await button(page, "Use my own text").click();
  await button(page, "Use these texts").click();

  await expect(firstPair(page)).toHaveText(["Hundenseräpplen.", "Thedogseesapples."]);
  // These sentences have too few of the commonest English words to be recognised.
  expect(requests.filter((url) => /english|spreadsheet/.test(url))).toEqual([]);
  await button(page, "It is English").click();
  await expect(page.getByText("a ready-made English tagger will tag it")).toBeVisible();
  await expectAccessible(page);
  await train(page);
  expect(requests.filter((url) => /english/.test(url))).toHaveLength(1);

  await button(page, "Download").click();
  const [download] = await Promise.all([
    page.waitForEvent("download"),
    button(page, /^Tagged Swedish text/).click(),
  ]);
  expect(download.suggestedFilename()).toBe("swedish.conllu");
  const words = tagged(await taggedText(page));
  expect(words.slice(0, 4)).toEqual(["Hunden/NOUN", "ser/VERB", "äpplen/NOUN", "./PUNCT"]);
});

test("dropped files get their roles, tag sets are reconciled, and a project comes back", async ({ page }) => {
  await page.goto("playground/");
  await drop(page, {
    "en.conllu.gz": gzipSync(conllu(0)),
    "sv.conllu": conllu(1),
    "en-sv.align": "1-0 2-1 3-2 4-3\n".repeat(pairs.length),
    "words.tsv": "hunden\tNOUN\nser\tVERB\noch\tCONJ\natt\tPRT\n",
  });
  const roles = page.getByLabel(/^Role of/).locator(":checked");
  await expect(roles).toHaveText(["Translation", "Text to learn", "Word links", "Dictionary"]);
  await expect(page.getByText("a VERB may be VERB or AUX")).toBeVisible();
  await page.getByLabel("Map all tags to the 12 universal ones").check();
  await page.getByRole("radio", { name: /As in the paper/ }).check();
  await train(page);
  await expect(page.locator(".setup")).toContainText("Learn Swedish from English with a constrained CRF");
  await expect(page.getByText("30 held-out sentences").first()).toBeVisible();
  const text = await taggedText(page);
  expect(tagged(text).slice(-2)).toEqual(["hästar/NOUN", "./."]);

  const project = await save(page, "Download", /^Project/);
  await button(page, /^Language to learn/).click();
  await button(page, "Open the built-in stories").click();
  await drop(page, { "mine.json": project.bytes });
  await expect(page.locator(".setup")).toContainText("Learn Swedish");
  await expect(page.getByText(/^Done at step/)).toBeVisible();
  expect(await taggedText(page)).toBe(text);
});

test("a failed reader or a bad file gives its cure, and costs nothing", async ({ page }) => {
  await page.goto("playground/");
  const links = (last: string) => `${"1-0\n".repeat(pairs.length - 1)}${last}\n`;
  await page.context().route(/reader.*wasm$/, (route) => route.abort(), { times: 1 });
  await drop(page, { "en.conllu": conllu(0), "sv.conllu": conllu(1), "my.align": links("1-40") });
  await expect(problem(page)).toContainText("The reader stopped");
  await button(page, "Try again").click();
  await expect(problem(page)).toContainText(`my.align, line ${pairs.length}:`);
  await expect(button(page, "Train")).toBeDisabled();
  await button(page, "Close").click();
  await expect(page.locator(".setup")).toContainText("Learn Serbian");

  await drop(page, { "my.align": links("1-0"), "cut.gz": gzipSync(lines(1)).subarray(0, 60) });
  await expect(problem(page)).toHaveText(/^cut.gz: It is cut short or damaged. Download it again/);
  await button(page, "Remove cut.gz").click();
  await expect(page.getByText(`comes with ${pairs.length} word links`)).toBeVisible();
  await expect(button(page, "Train")).toBeEnabled();
});

test("a workbook's sheet and columns can be chosen, and Chinese is split into words", async ({ page }) => {
  await page.goto("playground/");
  const rows = [["English", "Swedish", "Chinese"], ...pairs.map((pair) => [...pair, "我们喜欢学习。"])];
  await drop(page, { "texts.xlsx": workbook({ About: [["Read me"]], Sentences: rows }) });
  await button(page, "Adjust texts.xlsx").click();
  await page.getByLabel("Sheet").selectOption("Sentences");
  await expect(firstPair(page)).toHaveText(["Hundenseräpplen.", "Thedogseesapples."]);
  await button(page, "Swap the languages").click();
  await expect(firstPair(page)).toHaveText(["Thedogseesapples.", "Hundenseräpplen."]);

  await page.getByLabel("Column to learn").selectOption({ index: 2 });
  await button(page, "Another translation").click();
  await expect(firstPair(page)).toHaveCount(3);
  await expect(firstPair(page).first().locator("bdi")).toHaveText(["我们", "喜欢", "学习", "。"]);
  await expectAccessible(page);
});

test("the gallery and URLs download when asked, and can fail or be cancelled", async ({ page }) => {
  const gallery = "https://raw.githubusercontent.com/UniversalDependencies";
  const served = new Map([
    [`${gallery}/UD_Swedish-PUD/r2.15/sv_pud-ud-test.conllu`, conllu(1)],
    [`${gallery}/UD_English-PUD/r2.15/en_pud-ud-test.conllu`, conllu(0)],
    ["https://corpora.test/en.txt", lines(0)],
  ]);
  await page.route(/^https:/, (route) => {
    const url = route.request().url();
    if (url.endsWith("slow.txt")) return;
    if (url.endsWith("closed.txt")) return route.abort();
    const body = served.get(url);
    return route.fulfill({ status: body ? 200 : 404, body, headers: { "access-control-allow-origin": "*" } });
  });
  const open = async (address: string) => {
    await button(page, "From a URL").click();
    await page.getByLabel(/^The address/).fill(address);
    await button(page, "Open").click();
  };
  await page.goto("playground/#own-text");
  await open("corpora.test/gone.txt");
  await expect(problem(page)).toContainText("gone.txt: corpora.test has no such file (error 404).");
  await open("https://corpora.test/closed.txt");
  await expect(problem(page)).toContainText("could not be reached");
  await open("https://corpora.test/slow.txt");
  await expect(page.getByRole("progressbar", { name: "Downloading slow.txt" })).toBeVisible();
  await button(page, "Cancel").click();
  await expect(page.getByRole("dialog").getByRole("progressbar").or(problem(page))).toHaveCount(0);

  await button(page, "Gallery").click();
  await button(page, "A pair of languages").click();
  await expect(page.getByText("Joakim Nivre and others. Licence: CC BY-SA 4.0")).toBeVisible();
  await button(page, "Get the pair").click();
  await expect(page.getByRole("columnheader")).toHaveText(["To learn: Swedish", "Translation: English"]);

  // English from raw Swedish, which only a treebank can tag.
  await button(page, "Remove all").click();
  await drop(page, { "sv.txt": lines(1) });
  await expect(firstPair(page)).toHaveCount(1);
  await open("https://corpora.test/en.txt");
  await page.getByLabel("Role of en.txt").selectOption("Text to learn");
  await button(page, "Choose one from the gallery").click();
  await page.getByLabel("Treebank", { exact: true }).selectOption("Swedish PUD, 1,000 sentences");
  await button(page, "Get the treebank").click();
  await expect(page.getByText("a tagger will first be trained for it")).toBeVisible();
  await train(page);
  expect(tagged(await taggedText(page))).toEqual(expect.arrayContaining(["sees/VERB", "apples/NOUN"]));
});
