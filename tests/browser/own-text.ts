// Files as users have them, and ways to hand them to the page.
import type { Page } from "@playwright/test";
import { strToU8, zipSync } from "fflate";
import { button, trained } from "./playground.ts";
import { expect } from "./support.ts";

const subjects = [
  "dog hunden",
  "cat katten",
  "girl flickan",
  "boy pojken",
  "teacher läraren",
  "farmer bonden",
];
const verbs = ["sees ser", "likes gillar", "finds hittar", "wants vill", "sells säljer"];
const objects = ["apples äpplen", "books böcker", "flowers blommor", "horses hästar"];

/** Raw English and Swedish: "The dog sees apples." and "Hunden ser äpplen." */
export const pairs = subjects.flatMap((subject) =>
  verbs.flatMap((verb) =>
    objects.map((object) => {
      const words = (side: number) => [subject, verb, object].map((both) => both.split(" ")[side]).join(" ");
      return [`The ${words(0)}.`, `${words(1).replace(/^./, (first) => first.toUpperCase())}.`] as const;
    }),
  ),
);

export const lines = (side: 0 | 1) => pairs.map((pair) => `${pair[side]}\n`).join("");

export function conllu(side: 0 | 1): string {
  const tags = ["DET", "NOUN", "VERB", "NOUN", "PUNCT"].slice(side);
  const row = (word: string, place: number) => `${place + 1}\t${word}\t_\t${tags[place]}\t_\t_\t_\t_\t_\t_\n`;
  return pairs.map((pair) => `${pair[side].replace(".", " .").split(" ").map(row).join("")}\n`).join("");
}

/** Each word of a CoNLL-U file with its tag, as `word/TAG`. */
export const tagged = (text: string) =>
  Array.from(text.matchAll(/^\d+\t(.*?)\t.*?\t(.*?)\t/gm), ([, word, tag]) => `${word}/${tag}`);

export function workbook(sheets: Record<string, readonly (readonly string[])[]>): Buffer {
  const main = 'xmlns="http://schemas.openxmlformats.org/spreadsheetml/2006/main"';
  const office = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";
  const each = (write: (name: string, number: number) => string) =>
    Object.keys(sheets)
      .map((name, place) => write(name, place + 1))
      .join("");
  const row = (cells: readonly string[], place: number) =>
    `<row r="${place + 1}">${cells.map((text, column) => `<c r="${"ABCD"[column]}${place + 1}" t="inlineStr"><is><t>${text}</t></is></c>`).join("")}</row>`;
  const parts = [
    [
      "xl/workbook.xml",
      `<workbook ${main} xmlns:r="${office}"><sheets>${each((name, n) => `<sheet name="${name}" sheetId="${n}" r:id="r${n}"/>`)}</sheets></workbook>`,
    ],
    [
      "xl/_rels/workbook.xml.rels",
      `<Relationships>${each((_, n) => `<Relationship Id="r${n}" Type="${office}/worksheet" Target="worksheets/sheet${n}.xml"/>`)}</Relationships>`,
    ],
    ...Object.values(sheets).map(
      (rows, place) =>
        [
          `xl/worksheets/sheet${place + 1}.xml`,
          `<worksheet ${main}><sheetData>${rows.map(row).join("")}</sheetData></worksheet>`,
        ] as const,
    ),
  ] as const;
  return Buffer.from(zipSync(Object.fromEntries(parts.map(([path, xml]) => [path, strToU8(xml)]))));
}

/** Drops files on the page, wherever it is. */
export async function drop(page: Page, files: Record<string, string | Buffer>) {
  await expect(button(page, "Use my own text")).toBeAttached();
  const encoded = Object.entries(files).map(
    ([name, body]) => [name, Buffer.from(body).toString("base64")] as const,
  );
  await page.evaluate((files) => {
    const dataTransfer = new DataTransfer();
    for (const [name, body] of files) {
      dataTransfer.items.add(new File([Uint8Array.from(atob(body), (byte) => byte.charCodeAt(0))], name));
    }
    document.body.dispatchEvent(new DragEvent("drop", { dataTransfer, bubbles: true, cancelable: true }));
  }, encoded);
}

/** Trains to the end. A text with no tags lands in Teach, which is left for the sentence view. */
export async function train(page: Page) {
  await button(page, "Train").click();
  await expect(page.getByRole("dialog")).toBeHidden({ timeout: 90_000 });
  const explore = button(page, "Explore");
  if (await explore.isVisible()) await explore.click();
  await trained(page);
}
