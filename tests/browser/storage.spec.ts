import { writeFileSync } from "node:fs";
import type { Page } from "@playwright/test";
import {
  button,
  chooseModel,
  openPlayground,
  save,
  settled,
  taggedText,
  trained,
  word,
} from "./playground.ts";
import { expect, expectAccessible, test } from "./support.ts";

async function link(page: Page, english: string, serbian: string) {
  await word(page, "English", english).click();
  await settled(page, () => word(page, "Serbian", serbian).click());
}

async function startWork(page: Page) {
  await openPlayground(page);
  await chooseModel(page, "crf");
  await link(page, "watch", "Baka");
}

/** Opening the list waits for all that is being saved. */
async function savedWorks(page: Page) {
  await button(page, "My work").click();
  await expect(page.locator(".works li").first()).toBeVisible();
  const works = await page.locator(".works li").allInnerTexts();
  await button(page, "Close").click();
  return works;
}

test("work is there after a reload, and after the example was opened over it", async ({ page }) => {
  await startWork(page);
  const tags = await taggedText(page);
  await savedWorks(page);
  await page.reload();
  await trained(page);
  expect(await taggedText(page)).toBe(tags);

  await button(page, "My work").click();
  await button(page, "Start from the example").click();
  await page.reload();
  await button(page, "My work").click();
  await expect(page.locator(".works li")).toHaveText([/crf · 1 edit /]);
  await expectAccessible(page);
  await button(page, "Open").click();
  await expect(button(page, /^Model:.*CRF/)).toBeVisible();
  await trained(page);
  expect(await taggedText(page)).toBe(tags);
});

test("the example does not overwrite the work that began from it", async ({ page }) => {
  await openPlayground(page);
  await link(page, "watch", "Baka");
  await button(page, "My work").click();
  await button(page, "Start from the example").click();
  expect(await savedWorks(page)).toEqual([expect.stringContaining("1 edit")]);
});

test("two tabs do not overwrite each other", async ({ page, context }) => {
  await startWork(page);
  await savedWorks(page);
  const second = await context.newPage();
  await second.goto("playground/");
  await trained(second);
  await link(second, "lost", "sat");
  await link(second, "her", "sat");
  await savedWorks(second);

  await page.bringToFront();
  await link(page, "has", "lepi");
  await expect(page.getByText("saves to a copy")).toBeVisible();
  expect((await savedWorks(page)).map((work) => /\d edits/.exec(work)?.[0]).sort()).toEqual([
    "2 edits",
    "3 edits",
  ]);
});

const faults = {
  full: () => {
    IDBObjectStore.prototype.put = () => {
      throw new DOMException("", "QuotaExceededError");
    };
  },
  "not available": () => {
    IDBFactory.prototype.open = () => {
      throw new DOMException("", "SecurityError");
    };
  },
};

for (const [state, fault] of Object.entries(faults)) {
  test(`storage that is ${state} is reported at the first edit, with a download`, async ({ page }) => {
    await page.addInitScript(fault);
    await startWork(page);
    await expect(page.getByRole("alert")).toContainText(`storage is ${state}`);
    const [download] = await Promise.all([
      page.waitForEvent("download"),
      button(page, "Download the project").click(),
    ]);
    expect(download.suggestedFilename()).toBe("serbian.twintag.json");
  });
}

test("a project file opens whole, and a damaged one changes nothing", async ({
  page,
  browser,
  siteUrl,
}, info) => {
  await startWork(page);
  const [tags, project] = [await taggedText(page), await save(page, "Download", /^Project/)];
  writeFileSync(info.outputPath("cut.json"), project.text.slice(0, -20));
  await button(page, "My work").click();
  await page.getByLabel("Project file").setInputFiles(info.outputPath("cut.json"));
  await expect(page.getByRole("alert")).toContainText("cut.json, line 1: The project is cut off.");
  await button(page, "Close").click();
  expect(await taggedText(page)).toBe(tags);

  const other = await browser.newPage();
  await other.goto(`${siteUrl}playground/#my-work`);
  await other.getByLabel("Project file").setInputFiles(project.path);
  await expect(button(other, /^Model:.*CRF/)).toBeVisible();
  await trained(other);
  expect(await taggedText(other)).toBe(tags);
  await other.close();
});
