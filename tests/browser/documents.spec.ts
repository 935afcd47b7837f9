// From two stories, or from a language's name, to a tagger.
import type { Page } from "@playwright/test";
import { drop, pairs, tagged, train } from "./own-text.ts";
import { button, save, taggedText, trained } from "./playground.ts";
import { expect, expectAccessible, test } from "./support.ts";

const english = `In 1998 Mrs. Berg came to Lund with her son Omar. It rained. She had no coat, and the walk from the station to the hotel was long. Omar was only 7 years old.

“Is this Lund?” he asked. Nobody who has read this far will find the present sentence anywhere in the other story. They reached the Hotel Concordia at 11. The room was small, but it was warm and it had a view of the cathedral.`;

const swedish = `År 1998 kom fru Berg till Lund med sin son Omar. Det
regnade, hon hade ingen jacka, och vägen från stationen
till hotellet var lång. Omar var bara 7 år gammal. ”Är
det här Lund?” frågade han. De kom till Hotel Concordia
klockan 11. Rummet var litet, men det var varmt och hade
utsikt över domkyrkan.`;

const sentences = (conllu: string) => Array.from(conllu.matchAll(/^# text = (.*)/gm), ([, text]) => text);

async function paste(page: Page, target: string, source: string) {
  await button(page, "Paste").click();
  await page.getByLabel("Text in the language to learn").fill(target);
  await page.getByLabel("Its translation").fill(source);
  await button(page, "Use these texts").click();
}

test("two pasted stories are split, paired, corrected and learned from", async ({ page }) => {
  await page.goto("playground/#own-text");
  await paste(page, swedish, english);
  await button(page, "Pair the sentences").first().click();
  const review = page.locator(".pair-review");
  const translations = (row: number) => review.getByRole("listitem").nth(row).locator(".source p");
  const joined = ["It rained.", /^She had no coat/];
  await expect(review.getByRole("status")).toContainText("7 pairs");
  const earlier = button(review, "Earlier pairs");
  while (await earlier.isEnabled()) await earlier.click();
  await expect(translations(1)).toHaveText(joined);
  await expectAccessible(page);

  await button(review, /^Split ?, pair 2/).click();
  await expect(translations(1)).toHaveText(["It rained."]);
  await button(review, "Move sentence 3 of the translation to the pair above").click();
  await expect(translations(1)).toHaveText(joined);
  await button(review, /^Join with the next ?, pair 2/).click();
  await button(review, "Undo the last change to the pairs").click();
  await expect(translations(1)).toHaveText(joined);
  await button(review, /^Join with the next ?, pair 1/).click();
  await expect(page.getByText("make 5 pairs to learn from")).toBeVisible();

  await train(page);
  const text = await taggedText(page);
  expect(sentences(text)).toHaveLength(5);
  expect(sentences(text)[0]).toMatch(/^År 1998 .* Omar\. Det regnade, .* lång\.$/);
  expect(tagged(text)).toContain("Lund/PROPN");
});

/** A stand-in for the eBible corpus: a catalogue, and texts that have only the first verses of Matthew. */
function corpus(): Map<string, string> {
  const [verses, matthew] = [41_899, 23_213];
  const text = (side: 0 | 1) => {
    const lines = Array.from({ length: verses }, (_, line) => pairs[line - matthew]?.[side] ?? "");
    return `${lines.with(0, ["In the beginning.", "I begynnelsen."][side] ?? "").join("\n")}\n`;
  };
  const catalogue = [
    "languageCode,translationId,languageNameInEnglish,title,Redistributable,Copyright,publicationURL,OTverses,NTverses,licence_Licence_Type,licence_CC_Licence_Link",
    'swe,sweopen,Swedish,"Djur, och annat",True,© 2020 Example Society,https://example.org/swe/,1.0,120.0,by-nc-nd,http://creativecommons.org/licenses/by-nc-nd/4.0/',
    "swe,swegone,Swedish,Utan fil,True,public domain,,0.0,100.0,Public Domain,",
    "swe,sweclosed,Swedish,Stängd,False,© Somebody,,0.0,7957.0,by,",
    "swe,sweunknown,Swedish,Okänd,True,© Somebody,,0.0,7957.0,Unknown,",
  ];
  return new Map([
    ["metadata/ebible_status.csv", catalogue.join("\r\n")],
    ["corpus/engwebp.txt", text(0)],
    ["corpus/sweopen.txt", text(1)],
  ]);
}

/** Answers for the corpus's host. Gives the paths that were asked for; one in `stalled` gets no answer. */
async function serveCorpus(page: Page, stalled = new Set<string>()) {
  const [files, asked] = [corpus(), [] as string[]];
  await page.route(/^https:/, (route) => {
    const path = route
      .request()
      .url()
      .replace(/^.*\/ebible_data\/[0-9a-f]{40}\//, "");
    asked.push(path);
    if (stalled.has(path)) return;
    const body = files.get(path);
    return route.fulfill({ status: body ? 200 : 404, body, headers: { "access-control-allow-origin": "*" } });
  });
  return asked;
}

test("a language's name leads from the home page to a tagger, which keeps the text's credit", async ({
  page,
}) => {
  const asked = await serveCorpus(page);
  await page.goto("./");
  await page.getByRole("link", { name: /language’s name/ }).click();
  await expect(page.getByText("seven words in ten")).toBeVisible();
  expect(asked).toEqual([]);
  await page.getByLabel(/name or code/).fill("swedi");
  await expect(page.getByRole("dialog").getByRole("radio")).toHaveCount(2);
  await expect(page.getByText(/Example Society\. Licence: CC BY-NC-ND 4\.0\. No derivatives/)).toBeVisible();
  expect(asked).toEqual(["metadata/ebible_status.csv"]);
  await expectAccessible(page);

  await button(page, "Download and train").click();
  await expect(page.getByRole("dialog")).toBeHidden({ timeout: 60_000 });
  await button(page, "Explore").click();
  await trained(page);
  const text = await taggedText(page);
  expect(tagged(text).slice(0, 3)).toEqual(["Hunden/NOUN", "ser/VERB", "äpplen/NOUN"]);
  expect(text).toContain("# meta::licence = CC BY-NC-ND 4.0\n");
  for (const item of [/^Project/, /^Model/]) {
    expect((await save(page, "Download", item)).text).toContain("© 2020 Example Society");
  }
  await button(page, "Share").click();
  await expect(page.getByRole("dialog").getByText("ask the copyright holder")).toBeVisible();
});

test("a failed or cancelled download of scripture loses nothing", async ({ page }) => {
  await serveCorpus(page, new Set(["corpus/engwebp.txt"]));
  await page.goto("playground/");
  await drop(page, { "mine.txt": "Hunden sover.\n" });
  await button(page, "Gallery").click();
  await page.getByLabel(/name or code/).fill("swe");
  await page.getByLabel(/Utan fil/).check();
  await button(page, "Download and train").click();
  await expect(page.getByRole("dialog").getByRole("alert")).toContainText("the corpus has no file for it");

  await page.getByLabel(/Djur, och annat/).check();
  await button(page, "Download and train").click();
  await expect(page.getByRole("progressbar", { name: "Downloading engwebp.txt" })).toBeVisible();
  await button(page, "Cancel").click();
  await expect(page.getByRole("dialog").getByRole("progressbar")).toHaveCount(0);
  await expect(page.locator(".file-name b")).toHaveText(["mine.txt"]);
  await expect(page.getByLabel(/name or code/)).toHaveValue("swe");
});
