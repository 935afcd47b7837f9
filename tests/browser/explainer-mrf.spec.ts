import { readFileSync } from "node:fs";
import { join } from "node:path";
import type { Page } from "@playwright/test";
import * as wasm from "../../pkg/engine.js";
import { root } from "../../scripts/lib/project.js";
import {
  alone,
  redCan,
  shuffled,
  swapExamples,
  withEnglish,
  withFirstSentence,
  withWholeDictionary,
} from "../../www/explainers/mrf/experiments.ts";
import { tellStory } from "../../www/explainers/mrf/story.ts";
import { expect, expectAccessible, test } from "./support.ts";

async function openFigure(page: Page, name: string) {
  const figure = page.locator(`[data-figure="mrf/${name}"]`);
  await figure.scrollIntoViewIfNeeded();
  return figure;
}

test("every figure of the MRF's explainer works, and a link carries one", async ({ page, browser }) => {
  test.slow();
  await page.emulateMedia({ reducedMotion: "reduce" });
  await page.goto("./explainers/mrf/");

  const cycle = await openFigure(page, "cycle");
  await expect(cycle.getByText("“red–rouge” and “can–boîte” wait for each other")).toBeVisible();
  await cycle.getByRole("button", { name: /^red,/ }).dragTo(cycle.getByRole("button", { name: /^rouge,/ }));
  await expect(cycle.getByText("Every arrow points onward")).toBeVisible();
  await cycle.getByRole("button", { name: "Share or embed" }).click();
  const link = await page.getByRole("textbox", { name: "Link" }).inputValue();
  await page.keyboard.press("Escape");

  const blanket = await openFigure(page, "blanket");
  await expect(blanket.getByRole("rowheader", { name: "linked to “boîte”" })).toBeVisible();
  await blanket.getByRole("button", { name: /^rouge,/ }).click();
  await expect(blanket.getByRole("button", { name: /in the blanket/ })).toHaveCount(3);
  await expect(blanket.getByRole("rowheader", { name: "linked to “red”" })).toBeVisible();

  const swaps = await openFigure(page, "swaps");
  await expect(swaps.locator(".swap-orders li").first()).toContainText(/(99|100)%$/);
  await swaps.getByLabel("Training step").fill("0");
  await expect(swaps.locator(".swap-orders li").first()).toContainText("2%2%");
  await swaps.getByRole("button", { name: "Next order" }).click();
  await expect(swaps.locator(".swap-orders [aria-pressed=true]")).toContainText("finds Marko a can red");
  await swaps.getByRole("textbox").fill("a b c d e f g");
  await expect(swaps.getByText("Which of 21 orders")).toBeVisible();

  const optima = await openFigure(page, "optima");
  await optima.getByLabel("Days in a week").fill("5");
  await expect(optima.getByText(/^\d+ of 100$/)).toHaveCount(4);
  await expect(optima.getByRole("listitem")).toHaveCount(10);

  const endings = await openFigure(page, "endings");
  await endings.getByRole("button", { name: "zorpeur", exact: true }).click();
  await expect(endings.getByRole("rowheader", { name: "ends in “eur”" })).toBeVisible();

  const spelling = await openFigure(page, "spelling");
  await expect(spelling.getByRole("status")).toContainText("Prefixes and suffixes help in 5 of 5 runs");

  const crossings = await openFigure(page, "crossings");
  await expect(crossings.getByRole("status")).toContainText(
    /The extra links help in [45] of 5 runs.*32% of the links cross/,
  );
  await expectAccessible(page);

  const stranger = await browser.newPage();
  await stranger.goto(link);
  await expect(stranger.getByText("Every arrow points onward")).toBeVisible();
  await stranger.close();
});

test.describe("what the MRF's explainer says holds over several seeds", () => {
  const seeds = [11, 12, 13];
  test.beforeAll(() => void wasm.initSync({ module: readFileSync(join(root, "pkg", "engine_bg.wasm")) }));

  function train<T>(experiment: wasm.Experiment, read: (session: wasm.Session) => T): T {
    const session = new wasm.Session(JSON.stringify(experiment));
    while (session.advance(1000).stage !== "done");
    const result = read(session);
    session.free();
    return result;
  }

  /** The points of accuracy that an ingredient adds. */
  function gain(experiment: typeof alone, language: string) {
    const snapshots = (included: boolean) =>
      seeds.map((seed) => train(experiment(language, included, seed), (session) => session.snapshot(0)));
    return wasm.compare(snapshots(false), snapshots(true), 0, 0).significance?.gain.estimate ?? Number.NaN;
  }

  test("the story has a cycle exactly when two links cross", () => {
    // Every way to give each of three words one of four partners, or none.
    for (let code = 0; code < 5 ** 3; code++) {
      const links = [0, 1, 2]
        .map((source) => ({ source, target: Math.floor(code / 5 ** source) % 5 }))
        .filter(({ target }) => target < 4);
      if (new Set(links.map(({ target }) => target)).size < links.length) continue;
      const cross = links.some((a) => links.some((b) => a.source < b.source && a.target > b.target));
      const { arrows } = tellStory(3, 4, links);
      expect(arrows.some(({ onCycle }) => onCycle)).toBe(cross);
      expect(arrows.some(({ from, to }) => to < from)).toBe(cross);
    }
  });

  test("the link of “can” outweighs the word, and speaks for a noun", () => {
    for (const seed of seeds) {
      const { candidates, factors } = train(withWholeDictionary("fr", seed), (session) =>
        session.explain(0, redCan.sentence, redCan.position),
      );
      const forNoun = (label: string) =>
        factors.find((factor) => factor.label === label)?.values[candidates.indexOf("NOUN")] ?? Number.NaN;
      expect(forNoun("linked to “boîte”")).toBeGreaterThan(Math.abs(forNoun("the word “can”")));
    }
  });

  test("the real order pulls ahead, and the links take it further", () => {
    for (const seed of seeds) {
      const [statement = [], question = []] = train(shuffled("", seed).experiment, (session) =>
        swapExamples.map(({ text, index }) => {
          const words = session.sentence(index).sides[0]?.map(({ word }) => word);
          expect(words?.join(" ")).toBe(text);
          return session.scoredOrders(index);
        }),
      );
      expect(statement[0]?.shareWithoutLinks).toBeGreaterThan(0.5);
      expect(question[0]?.shareWithoutLinks).toBeLessThan(0.5);
      for (const [real] of [statement, question]) expect(real?.share).toBeGreaterThan(0.95);
    }
  });

  test("likelihood gets stuck and wastes tags; contrastive estimation seldom gets stuck", () => {
    for (const seed of seeds) {
      const search = new wasm.LocalOptima({ seed, runs: 50 });
      while (search.step());
      const { likelihood, contrastive } = search.report();
      const best = ({ optima, bound }: wasm.Landscape) => optima.filter(({ loss }) => loss < bound + 0.5);
      expect(best(likelihood).length).toBeLessThanOrEqual(5);
      expect(best(contrastive).length).toBeGreaterThanOrEqual(40);
      for (const { optima } of [likelihood, contrastive]) {
        expect(optima.filter(({ tags }) => new Set(tags).size === 7).length).toBeLessThanOrEqual(4);
      }
      const ranked = likelihood.optima.toSorted((a, b) => a.loss - b.loss).map(({ tagsUsed }) => tagsUsed);
      expect(Math.max(...ranked.slice(-5))).toBeLessThan(Math.min(...ranked.slice(0, 5)));
    }
  });

  test("endings tag invented words", () => {
    const tags = { zorpent: "VERB", zorpait: "VERB", zorpeur: "NOUN", zorpeau: "NOUN", zorpement: "VERB" };
    for (const seed of seeds) {
      const found = train(withFirstSentence(alone("fr", true, seed), ["zorpent"]), (session) =>
        Object.keys(tags).map((word) => session.tag(0, word)[0]?.tag),
      );
      expect(found).toEqual(Object.values(tags));
    }
  });

  test("spelling helps French, and neither English nor Serbian", () => {
    expect(Math.abs(gain(alone, "fr") - 3.5)).toBeLessThan(1);
    for (const language of ["en", "sr"]) expect(gain(alone, language)).toBeLessThan(0.5);
  });

  test("crossing links give German about one point, and links as such about four", () => {
    expect(Math.abs(gain(withEnglish, "de") - 1)).toBeLessThan(0.8);
    const linked = (language: string, real: boolean, seed = 1): wasm.Experiment => ({
      ...withEnglish(language, true, seed),
      edits: real ? [] : [{ step: 0, edit: { kind: "disturb", drop: 0, scramble: 1 } }],
    });
    expect(Math.abs(gain(linked, "de") - 4)).toBeLessThan(1.5);
  });
});
