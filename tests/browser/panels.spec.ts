import type { Page } from "@playwright/test";
import { fragmentOf } from "./links.ts";
import { conllu, drop, train } from "./own-text.ts";
import { button, chooseModel, editLine, openPlayground, reload, save, settled } from "./playground.ts";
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

test("runs are compared over several seeds, named by what differs, and kept with the work", async ({
  page,
}) => {
  await openPlayground(page);
  const panel = await openPanel(page, "Compare");
  await button(panel, "3").click();
  for (const name of ["Keep this run", "From German", "With no translation"])
    await button(panel, name).click();
  const names = ["bilingual-hmm, from English", "bilingual-hmm, from German", "bayesian-hmm"];
  await expect(panel.getByRole("rowheader")).toHaveText(names);
  await expect(panel.getByText("over 3 seeds")).toHaveCount(3, { timeout: 90_000 });
  await panel.getByLabel("Second run").selectOption("bayesian-hmm");
  await expect(panel).toContainText(
    /English” is \d\d\.\d points ahead of “bayesian-hmm”, and that is significant/,
  );
  await expect(panel.locator(".hits li")).toHaveCount(6);
  await expectAccessible(page);
  const table = (await save(page, "Save “Kept runs”", /CSV/)).text;
  expect(table).toMatch(/"bilingual-hmm, from German",.*,3,\d\d\.\d+,.*"Serbian, training text"/);

  await reload(page);
  await expect(panel.getByRole("rowheader")).toHaveText(names);
  expect((await save(page, "Save “Kept runs”", /CSV/)).text).toBe(table);
});

test("several models are trained at once, and a many-to-one score is not tested against a plain one", async ({
  page,
}) => {
  await page.goto("playground/");
  await drop(page, { "en.conllu": conllu(0), "sv.conllu": conllu(1) });
  await train(page);
  const panel = await openPanel(page, "Compare");
  await button(panel, "1").click();
  await button(panel, "Several models").click();
  for (const model of [/^crf/, /^em-hmm/]) await panel.getByLabel(model).check();
  await button(panel, /^Train \d models/).click();
  await expect(panel.locator("tbody mark")).toHaveText(/many-to-one/, { timeout: 90_000 });
  await panel.getByLabel("Second run").selectOption({ index: 1 });
  await expect(panel).toContainText("cannot be tested against each other");
});

test("a view that version 1 stored with a tab that is gone opens what took its place", async ({ page }) => {
  const experiment = { corpus: { toy: { target: "sr", sources: ["en"], sentences: 20 } } };
  await page.goto(`playground/#${fragmentOf({ experiment, view: { panel: "links" } })}`);
  await expect(page.getByRole("slider", { name: "Drop links" })).toBeVisible();
  await page.goto(`playground/#${fragmentOf({ experiment, view: { panel: "questions" } })}`);
  await expect(page.getByRole("heading", { name: /^What is/ })).toBeVisible();
});
