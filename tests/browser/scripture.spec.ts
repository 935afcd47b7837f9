import { drop, tagged, train } from "./own-text.ts";
import { button, taggedText } from "./playground.ts";
import { expect, expectAccessible, test } from "./support.ts";

const book = (code: string, verse: string) => `\\id ${code}\n\\c 1\n\\s A heading\n\\p\n\\v 1 ${verse}\n`;

test("books, a field lexicon and a glottal stop give a tagger, and each guess can be changed", async ({
  page,
}) => {
  await page.goto("playground/");
  await drop(page, {
    "en-gen.usfm": book("GEN", "The water was there."),
    "en-mat.usfm": book("MAT", "He goes to the water."),
    "en-mrk.usfm": book("MRK", "The tree is in the water."),
    "gen.usfm": book("GEN", "K'o ri ja'."),
    "mat.usfm": book("MAT", "Kab'e pa ri ja'."),
    "mrk.usfm": book("MRK", "K'o ri che' pa ri ja'."),
    "lexicon.db": "\\lx jaʼ\n\\ps n\n\n\\lx ri\n\\ps art\n\n\\lx pa\n\\ps prep\n\n\\lx cheʼ\n\\ps zz\n",
  });
  const roles = page.getByLabel(/^Role of/).locator(":checked");
  await expect(roles).toHaveText(["Translation", "Text to learn", "Dictionary"]);
  const words = page.locator(".first-pairs tbody tr").first().getByRole("cell").first().locator("bdi");
  await page.getByLabel("Use only the New Testament").check();
  await expect(words).toHaveText(["Kab'e", "pa", "ri", "ja'", "."]);

  await button(page, "Adjust gen.usfm").click();
  const letters = page.getByLabel("Marks that are letters");
  await letters.fill("");
  await letters.blur();
  await expect(words).toHaveText(["Kab'e", "pa", "ri", "ja", "'", "."]);
  await letters.fill("'");
  await letters.blur();
  await expect(words).toHaveCount(5);
  await button(page, "Adjust lexicon.db").click();
  await page.getByLabel("Read “zz” as").selectOption("INTJ");
  await expect(page.getByText("zz → INTJ")).toBeVisible();
  await expectAccessible(page);

  await page.getByRole("radio", { name: /As in the paper/ }).check();
  await train(page);
  expect(tagged(await taggedText(page))).toEqual(expect.arrayContaining(["ja'/NOUN", "che'/INTJ"]));
});
