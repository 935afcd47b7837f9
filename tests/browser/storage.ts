// The browser's storage, read and written without the page's code.
import type { Page } from "@playwright/test";

/** Every record of the browser's storage, by key. */
export const records = (page: Page) =>
  page.evaluate(
    () =>
      new Promise<Record<string, { version?: number; edits?: unknown[]; state?: string }>>((resolve) => {
        indexedDB.open("twintag").onsuccess = ({ target }) => {
          const store = target.result.transaction("work").objectStore("work");
          const [keys, values] = [store.getAllKeys(), store.getAll()];
          values.onsuccess = () =>
            resolve(Object.fromEntries(keys.result.map((key, at) => [key, values.result[at]])));
        };
      }),
  );

/** Gives a browser that has never opened the site these records. */
export async function fillStorage(page: Page, old: object) {
  await page.goto("icon.svg");
  await page.evaluate(
    (records) =>
      new Promise((resolve) => {
        const opening = indexedDB.open("twintag");
        opening.onupgradeneeded = () => {
          const store = opening.result.createObjectStore("work");
          for (const [key, record] of Object.entries(records)) store.put(record, key);
        };
        opening.onsuccess = resolve;
      }),
    old,
  );
}
