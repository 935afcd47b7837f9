// The main path in a stock Firefox, which Playwright cannot drive.
import { existsSync, mkdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import puppeteer from "puppeteer-core";
import { systemFirefox } from "../../scripts/lib/browser.js";
import { conllu, lines, tagged } from "./own-text.ts";
import { asTheCommandWrites } from "./playground.ts";
import { expect, test, twintag } from "./support.ts";

test("Firefox trains, edits and reads files, and gets the command's tags", async ({ siteUrl }, info) => {
  test.slow();
  const folder = info.outputPath("files");
  mkdirSync(folder, { recursive: true });
  const browser = await puppeteer.launch({
    browser: "firefox",
    executablePath: systemFirefox(),
    timeout: info.timeout,
    defaultViewport: { width: 1440, height: 900 },
    extraPrefsFirefox: {
      "browser.download.folderList": 2,
      "browser.download.dir": folder,
      "ui.prefersReducedMotion": 1,
    },
  });
  try {
    const page = await browser.newPage();
    page.setDefaultTimeout(90_000);
    const errors: unknown[] = [];
    page.on("pageerror", (error) => errors.push(error));
    const see = (text: string) =>
      page.waitForFunction((text) => document.body.textContent.includes(text), { polling: 200 }, text);
    const press = (start: string) =>
      page
        .locator(
          `::-p-xpath(//button[starts-with(normalize-space(), "${start}") or starts-with(@aria-label, "${start}")])`,
        )
        .click();

    async function download(item: string, name: string, ending: string) {
      const path = join(folder, name);
      rmSync(path, { force: true });
      await press("Download");
      await press(item);
      await expect.poll(() => existsSync(path) && readFileSync(path, "utf8").endsWith(ending)).toBe(true);
      return path;
    }

    async function expectTheCommandsTags(language: string) {
      const own = await download("Tagged text with certainties", `${language}.conllu`, "\n\n");
      const project = await download("Project", `${language}.twintag.json`, "}");
      const text = asTheCommandWrites(readFileSync(own, "utf8"));
      expect(text).toBe(twintag(["train", "--project", project, "--output", "-", "--probabilities"]));
      return tagged(text);
    }

    await page.goto(siteUrl);
    await page.waitForSelector(".word-text");

    await page.goto(`${siteUrl}playground/`);
    await see("Done at step");
    await press("lost,");
    await press("izgubila,");
    await see("Unlinked “lost” and “izgubila”.");
    await see("Done at step");
    await page.screenshot({ path: info.outputPath("playground.png") });
    await expectTheCommandsTags("serbian");

    const files = Object.entries({ "en.conllu": conllu(0), "sv.txt": lines(1) }).map(([name, text]) => {
      writeFileSync(join(folder, name), text);
      return join(folder, name);
    });
    await press("Use my own text");
    await (await page.waitForSelector("dialog input[type=file]"))?.uploadFile(...files);
    // Puppeteer does not wait for a button that is only marked as disabled.
    await see("Ready. Training runs");
    await page.locator("dialog ::-p-xpath(.//button[normalize-space() = 'Train'])").click();
    await see("What is “");
    // The list waits for all that is being saved.
    await press("My work");
    await page.waitForSelector(".works li");
    await page.reload();
    await see("What is “");
    expect((await expectTheCommandsTags("swedish")).slice(0, 2)).toEqual(["Hunden/NOUN", "ser/VERB"]);
    expect(errors).toEqual([]);
  } finally {
    await browser.close();
  }
});
