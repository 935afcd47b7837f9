import { readFileSync, writeFileSync } from "node:fs";
import type { Page } from "@playwright/test";
import { drop } from "./own-text.ts";
import { button } from "./playground.ts";
import { expect, expectAccessible, test, twintag } from "./support.ts";

const modelPath = "tests/fixtures/v1/models/crf.json";
const model = readFileSync(modelPath);
const file = (name: string, contents: string | Buffer) => ({
  name,
  mimeType: "text/plain",
  buffer: Buffer.from(contents),
});

async function downloaded(page: Page, name: string) {
  const [download] = await Promise.all([page.waitForEvent("download"), button(page, name).click()]);
  return readFileSync(await download.path(), "utf8");
}

test("a model dropped on the playground leads to /tag/, which tags as the command does", async ({
  page,
}, info) => {
  await page.goto("playground/");
  await drop(page, { "german.model.json": model });
  await expect(page.getByRole("combobox", { name: "Tagger" })).toHaveText("german.model.json");
  const text = "Die Katze schläft.\n=Igel <b>frisst.\n";
  await page.getByRole("textbox").fill(text);
  await button(page, "Tag").click();
  await expect(page.locator(".tag-sentences li")).toHaveCount(2);
  const path = info.outputPath("text.txt");
  writeFileSync(path, text);
  expect(await downloaded(page, "Download CoNLL-U")).toBe(
    twintag(["tag", "--load", modelPath, "--probabilities", path]),
  );
  expect(await downloaded(page, "Download CSV")).toContain("2,1,'=,");
  await expectAccessible(page);
});

test.describe("on a phone", () => {
  test.use({ viewport: { width: 390, height: 844 }, hasTouch: true, serviceWorkers: "allow" });

  test("offline, one input takes a model and a tagged file, which is scored", async ({ page, context }) => {
    await page.goto("tag/");
    await page.waitForFunction(() => navigator.serviceWorker.controller);
    await context.setOffline(true);
    await page.reload();
    const input = page.locator("input[type=file]");
    const rows = ["der DET", "Hund NOUN", "schläft VERB", "Katze VERB"].map(
      (pair, place) => `${place + 1}\t${pair.replace(" ", "\t_\t")}\t_\t_\t_\t_\t_\t_\n`,
    );
    const gold = file("gold.conllu", `${rows.join("")}\n`);

    await input.setInputFiles([gold, file("cut.json", model.subarray(0, 500))]);
    await expect(page.getByRole("alert")).toContainText("cut.json");
    await input.setInputFiles(file("whole.json", model));
    await expect(page.locator(".facts")).toContainText("own tags75.0%");
    await expect(page.locator(".tag-sentences")).toContainText("✓VERB");
    await page.getByText("Confusions").tap();
    await expect(page.getByRole("rowheader", { name: "VERB" })).toBeVisible();
    expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(390);
    await expectAccessible(page);
  });
});
