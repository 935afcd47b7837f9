// The engine fails, or is rushed: the work stays, and the page says what to do.
import { readFileSync } from "node:fs";
import type { Page } from "@playwright/test";
import { crashFrom } from "../../www/engine/refusal.ts";
import { fragmentOf, small } from "./links.ts";
import { button, chooseModel, reload, save, settled, taggedText, trained, word } from "./playground.ts";
import { expect, test, twintag } from "./support.ts";

const wasm = /engine.*\.wasm$/;

async function open(page: Page, experiment: object) {
  await page.goto(`playground/#${fragmentOf({ experiment })}`);
  await page.getByLabel("Full speed").check();
}

test("if the engine does not load, a link and saved work wait until it does", async ({ page, context }) => {
  async function failThenLoad(failure: { status: number } | { body: string }, go: () => Promise<unknown>) {
    await context.route(wasm, (route) => route.fulfill(failure));
    await go();
    await expect(page.getByRole("alert")).toContainText("could not be loaded");
    await context.unroute(wasm);
    await button(page, "Try again").click();
    await expect(page.getByRole("alert")).toHaveCount(0);
  }

  await failThenLoad({ status: 503 }, () => page.goto("./"));
  await expect(page.locator(".word-text").first()).toBeVisible();

  await failThenLoad({ status: 404 }, () => open(page, small("crf")));
  await expect(page.getByText("Done at step 7")).toBeVisible();
  await settled(page, () => word(page, "English", "lost").dragTo(word(page, "Serbian", "lepi")));

  await failThenLoad({ body: "<h1>Sign in to this network</h1>" }, () => reload(page));
  await expect(word(page, "English", "lost")).toHaveAccessibleName(/linked to izgubila and lepi/);
});

test("a panic keeps its message and place, and is not taken for a lack of memory", async () => {
  // A module of its own, since one that has panicked is of no use to the next test.
  const { initSync, provokePanic } = await import(new URL("../../pkg/engine.js?panic", import.meta.url).href);
  initSync({ module: readFileSync(new URL("../../pkg/engine_bg.wasm", import.meta.url)) });
  let problem = "";
  try {
    provokePanic("entered unreachable code");
  } catch (error) {
    problem = crashFrom(error).problem;
  }
  expect(problem).toMatch(/a fault in twintag .*src.wasm.mod\.rs:\d+.*entered unreachable code/);
});

test("when memory runs out, the project can be saved and a smaller model trained", async ({
  playwright,
  siteUrl,
  launchOptions,
}) => {
  const args = [...(launchOptions.args ?? []), "--js-flags=--wasm-max-mem-pages=480"];
  const browser = await playwright.chromium.launch({ ...launchOptions, args });
  const page = await browser.newPage({ baseURL: siteUrl });
  // Tables of 12,000 words by 256 classes do not fit in those 30 MB.
  const sentences = Array.from({ length: 4000 }, (_, line) => `a${line}\tb${line}\tc${line}`);
  const settings = { model: "em-hmm", classes: 256 };
  await open(page, { corpus: { data: { target: { text: { sentences } } } }, settings });
  await expect(page.getByRole("alert")).toContainText(/memory ran out.*less text/);
  expect(JSON.parse((await save(page, "Download", /^Project/)).text).content.settings).toMatchObject(
    settings,
  );

  await button(page, "More settings").click();
  await page.getByLabel(/classes/i).fill("2");
  await page.getByLabel(/classes/i).press("Enter");
  await trained(page);
  await expect(page.getByRole("alert")).toHaveCount(0);
  await browser.close();
});

test("a flurry of controls and models ends as the command does", async ({ page }, info) => {
  await open(page, small("bilingual-hmm"));
  await trained(page);
  await page.evaluate(async () => {
    const click = (selector: string, place: number) => {
      const all = document.querySelectorAll<HTMLElement>(selector);
      all[place % all.length]?.click();
    };
    let state = 1;
    const draw = () => {
      state = (state * 48271) % 2147483647;
      return state;
    };
    for (let count = 0; count < 150; count++) {
      const targets = [
        ".run-controls button",
        ".run-controls button",
        ".setup-model .choice",
        ".menu-items button:has(code)",
        ".word-text",
        "[role=tab]",
      ];
      click(targets[draw() % targets.length] ?? "", draw());
      if (draw() % 3 > 0) await new Promise((resolve) => setTimeout(resolve, draw() % 20));
    }
  });
  await page.keyboard.press("Escape");
  await button(page, "Train again from the start").click();
  await chooseModel(page, "crf");
  await expect(page.getByRole("alert")).toHaveCount(0);
  await expect(page.getByText(/has taken over/)).toHaveCount(0);
  const output = info.outputPath("tagged.conllu");
  twintag(["train", "--project", (await save(page, "Download", /^Project/)).path, "--output", output]);
  expect(await taggedText(page)).toBe(readFileSync(output, "utf8"));
});

test("a hundred runs in a row do not grow memory", async ({ page, context }) => {
  await open(page, small("bilingual-hmm"));
  await trained(page);
  const [worker] = page.workers();
  // The engine keeps its memory to itself, but asks for its buffer at every call.
  await worker?.evaluate(() => {
    const { get } = Object.getOwnPropertyDescriptor(WebAssembly.Memory.prototype, "buffer") ?? {};
    Object.defineProperty(WebAssembly.Memory.prototype, "buffer", {
      get() {
        const buffer = get?.call(this);
        Reflect.set(self, "wasmBytes", buffer.byteLength);
        return buffer;
      },
    });
  });
  const devtools = await context.newCDPSession(page);

  async function sizesAfter(runs: number) {
    await button(page, "Train again from the start").evaluate(async (again: HTMLElement, runs) => {
      const isDone = () => document.querySelector(".run-progress")?.textContent?.startsWith("Done");
      for (let run = 0; run < runs; run++) {
        again.click();
        do await new Promise((resolve) => setTimeout(resolve, 5));
        while (!isDone());
      }
    }, runs);
    await devtools.send("HeapProfiler.collectGarbage");
    return {
      wasm: Number(await worker?.evaluate(() => Reflect.get(self, "wasmBytes"))),
      heap: (await devtools.send("Runtime.getHeapUsage")).usedSize,
      nodes: (await devtools.send("Memory.getDOMCounters")).nodes,
    };
  }

  const [before, after] = [await sizesAfter(20), await sizesAfter(100)];
  expect(page.workers()).toEqual([worker]);
  expect(after.wasm - before.wasm).toBeLessThan(300_000);
  // Compiled code counts towards the heap, and keeps growing for a while.
  expect(after.heap - before.heap).toBeLessThan(1_000_000);
  expect(after.nodes - before.nodes).toBeLessThan(100);
});
