import type { Page } from "@playwright/test";
import { button, chooseModel, editLine, openPlayground, save, settled, trained } from "./playground.ts";
import { expect, expectAccessible, test } from "./support.ts";

const openPanel = async (page: Page, name: string) => {
  await page.getByRole("tab", { name }).click();
  return page.getByRole("tabpanel");
};

test("the dictionary can be searched, changed, added to and cut down", async ({ page }) => {
  await openPlayground(page);
  await chooseModel(page, "crf");
  const panel = await openPanel(page, "Dictionary");
  await panel.getByRole("searchbox").fill("izgubila");
  await button(panel, "izgubila").click();
  await expect(panel.locator("mark").first()).toHaveText("izgubila");
  await settled(page, () => button(panel.getByRole("group", { name: "Dictionary entry" }), "ADJ").click());
  await expect(panel.getByRole("row").nth(1)).toContainText(/ADJ.*you/);
  await expect(editLine(page)).toContainText(/\d+ tags? changed/);
  await expectAccessible(page);

  await panel.getByRole("searchbox").fill("ksilofon");
  await settled(page, () => button(panel, "NOUN").click());
  await panel.getByRole("searchbox").fill("");
  await settled(page, () => panel.getByRole("slider").press("Home"));
  await panel.getByLabel("Show").selectOption("listed");
  await expect(panel.getByRole("rowheader")).toHaveText(["izgubila", "ksilofon"]);
  expect((await save(page, "Download", /^Dictionary/)).text).toBe("izgubila\tADJ\nksilofon\tNOUN\n");
  expect((await save(page, "Download", /^Spreadsheet/)).text).toMatch(/^\ufeff.*probability[\s\S]*Baka/);
});

test("a cell of the confusion matrix leads to a wrong word, and the model can be seen into", async ({
  page,
}) => {
  await openPlayground(page);
  const panel = await openPanel(page, "Errors");
  await button(panel, /^Right tag ADJ, Model’s tag NOUN/).click();
  await expect(panel.locator(".hits li").first()).toContainText(/NOUN.*should be.*ADJ/);
  await expectAccessible(page);
  await panel.locator(".hits button").first().click();
  await expect(page.getByRole("region", { name: "The chosen word" })).toContainText(/It should be ADJ/);
  await button(panel, "Doubts").click();
  await expect(panel).toContainText(/certainty is off by \d/);
  await button(panel, "The dictionary’s part").click();
  await expect(panel).toContainText("of the words have an entry");

  await openPanel(page, "Inside");
  await expect(panel.getByRole("row", { name: /^CONJ/ })).toContainText("ali");
  await button(panel, "What follows what").click();
  await expect(panel.getByRole("rowheader", { name: "start" })).toBeVisible();
  await button(panel, "Linked tags").click();
  await expect(panel).toContainText("cross-lingual entropy");
  await expectAccessible(page);
  await button(panel, "Traces").click();
  await expect(panel).toContainText("Coupling acceptance rate");
});

test("two translations are compared over several seeds", async ({ page }) => {
  await openPlayground(page);
  const panel = await openPanel(page, "Compare");
  await button(panel, "3").click();
  for (const name of ["Keep this run", "From German", "With no translation"])
    await button(panel, name).click();
  await expect(panel).toContainText(/is [\d.]+ points ahead of .*paired bootstrap/, { timeout: 90_000 });
  await button(panel, "A and C").click({ timeout: 90_000 });
  await expect(panel).toContainText(/A is \d\d\.\d points ahead of C, and that is significant/);
  await expect(panel.locator(".hits li")).toHaveCount(6);
  await expectAccessible(page);
});

test("with no gold tags, answers retrain the model and a sample gives an interval", async ({
  page,
}, info) => {
  await openPlayground(page);
  const sentences = ["der\tHund\tschläft", "die\tKatze\tfrisst", "der\tVogel\tsingt"];
  const target = { text: { sentences }, dictionary: "der\tDET\nHund\tNOUN\nschläft\tVERB\n" };
  const content = { corpus: { data: { target } }, settings: { model: "em-hmm" } };
  const buffer = Buffer.from(JSON.stringify({ format: "twintag-project", version: 1, content }));
  await button(page, "My work").click();
  await page.getByLabel("Project file").setInputFiles({ name: info.title, mimeType: "text/plain", buffer });
  await expect(page.getByText("Done at step 100")).toBeVisible();

  const panel = await openPanel(page, "Questions");
  const first = await panel.locator(".prompt").innerText();
  await button(panel.getByRole("group", { name: "Your answer" }), "NOUN").click();
  if (first.startsWith("Which")) await button(panel, "Answer").click();
  await expect(panel).toContainText("answers and corrections so far");
  await expect(panel.locator(".prompt")).not.toHaveText(first);
  await trained(page);
  await expectAccessible(page);

  await openPanel(page, "Errors");
  await expect(panel.locator(".hits li")).toHaveCount(3);
  await button(panel, "Check a sample").click();
  for (const verdict of ["Right", "Right", "Not sure", "Right", "Wrong"])
    await button(panel, verdict).click();
  await expect(panel).toContainText("75.0%");
  await expect(panel).toContainText("30 to 96%");
});
