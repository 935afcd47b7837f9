import { readFileSync } from "node:fs";
import type { Page } from "@playwright/test";
import { type Experiment, initSync, Session } from "../../pkg/engine.js";
import * as figures from "../../www/explainers/constraints/experiments.ts";
import { expect, expectAccessible, test } from "./support.ts";

const seeds = [1, 2, 3];
const file = (path: string) => readFileSync(new URL(`../../${path}`, import.meta.url));

test.beforeAll(() => void initSync({ module: file("pkg/engine_bg.wasm") }));

/** What `read` finds after so many steps, or at the end. */
function after<T>(
  experiment: Experiment,
  seed: number,
  step: number | undefined,
  read: (session: Session) => T,
) {
  const session = new Session(JSON.stringify({ ...experiment, settings: { ...experiment.settings, seed } }));
  session.advance(Infinity, step);
  const found = read(session);
  session.free();
  return found;
}

const wordsOf = (experiment: Experiment, seed: number, sentence: number, step?: number) =>
  after(experiment, seed, step, (session) => session.sentence(sentence).sides[0] ?? []);
const accuracyOf = (experiment: Experiment, seed: number) =>
  after(experiment, seed, undefined, (session) => session.evaluation(0)?.all.accuracy ?? Number.NaN);
const analysisOf = (experiment: Experiment, seed: number) =>
  after(experiment, seed, 0, (session) => session.dictionaryAnalysis(0));

test("the riddles are settled by the link, by the dictionary and by training", () => {
  for (const seed of seeds) {
    const words = figures.riddles.map(
      ({ sentence, position }) => wordsOf(figures.puzzle, seed, sentence)[position],
    );
    expect(words).toMatchObject([
      { word: "oko", allowed: ["ADP", "ADV", "NOUN"], projected: "NOUN", gold: "NOUN" },
      { word: "kiša", allowed: ["NOUN"], projected: "VERB", gold: "NOUN" },
      { word: "je", lattice: ["PRON", "VERB"], gold: "VERB", tag: "VERB" },
    ]);
  }
});

test("projection has both kinds of noise, and doubtful links bring more", () => {
  for (const seed of seeds) {
    const mistakes = (sentence: number) =>
      wordsOf(figures.projection(false), seed, sentence, 0)
        .filter(({ projected, gold }) => projected && projected !== gold)
        .map(({ word, projected }) => `${word} ${projected}`);
    expect(mistakes(figures.noisySentences.aligner)).toEqual(["tu VERB", "as PRON"]);
    expect(mistakes(figures.noisySentences.languages)).toEqual(["faim ADJ"]);
    const [sure, all] = [false, true].map((allLinks) => analysisOf(figures.projection(allLinks), seed));
    expect(all?.coverage?.projected).toBeGreaterThan(sure?.coverage?.projected ?? 100);
    expect(all?.noise?.all.accuracy).toBeLessThan(sure?.noise?.all.accuracy ?? 0);
  }
});

test("probability moves to the constrained lattice, and undecided words end up right", () => {
  for (const seed of seeds) {
    const [first, last] = [0, undefined].map((step) =>
      wordsOf(figures.pruning(), seed, figures.latticeSentence, step),
    );
    expect(first?.[1]).toMatchObject({
      word: "lui",
      projected: "DET",
      lattice: ["PRON", "VERB"],
      certainty: expect.closeTo(0.5),
    });
    expect(first?.[3]).toMatchObject({
      word: "le",
      lattice: ["DET", "PRON"],
      certainty: expect.closeTo(0.5),
    });
    expect(last?.map(({ tag }) => tag)).toEqual(last?.map(({ gold }) => gold));
    for (const position of [2, 7]) {
      expect(first?.[position]?.certainty).toBeLessThan(0.1);
      expect(last?.[position]?.certainty).toBeGreaterThan(0.5);
    }
  }
});

test("coupled constraints win the race, and survive bad links and a small dictionary", () => {
  for (const seed of seeds) {
    const race = (model: "feature-hmm" | "crf", change: Partial<figures.Course>) => {
      const run = (constraints: "token" | "type" | "coupled") =>
        accuracyOf(figures.racer({ ...figures.usualCourse, ...change }, model, constraints), seed);
      return { token: run("token"), type: run("type"), coupled: run("coupled") };
    };
    for (const model of ["feature-hmm", "crf"] as const) {
      const usual = race(model, {});
      const [scrambled, small] = [race(model, { scrambled: 50 }), race(model, { dictionary: 25 })];
      const others = ["de", "sr"].map((language) => race(model, { language }));
      for (const { token, type, coupled } of [usual, small, ...others]) {
        expect(coupled).toBeGreaterThan(Math.max(token, type));
      }
      expect(usual.token - scrambled.token).toBeGreaterThan(1.5 * (usual.coupled - scrambled.coupled));
      expect(small.type).toBeLessThan(60);
    }
    const swamped = race("crf", { scrambled: 80 });
    expect(swamped.coupled).toBeLessThan(swamped.type);
  }
});

test("fifty entries win back nearly half of the loss, and the tagger follows", () => {
  const spoilt = figures.spoil(file("data/toy/dictionaries/fr.tsv").toString());
  for (const seed of seeds) {
    const { curve = [], corrections = [] } = analysisOf(figures.withSpoilt(spoilt), seed).pruning ?? {};
    const [start = 0, fifty = 0] = [0, 50].map(
      (k) => curve.find(({ corrected }) => corrected === k)?.accuracy,
    );
    expect((fifty - start) / (100 - start)).toBeCloseTo(0.47, 1);
    const needed = corrections.filter(({ rank }) => rank < 50).map(({ word }) => word);
    expect(figures.firstCheck).toEqual({ checked: 50, mended: needed });
    const mended = figures.withSpoilt(spoilt, needed);
    expect(analysisOf(mended, seed).pruning?.curve[0]?.accuracy).toBe(fifty);
    expect(accuracyOf(mended, seed)).toBeGreaterThan(accuracyOf(figures.withSpoilt(spoilt), seed) + 2);
  }
});

async function reach(page: Page, name: string) {
  const figure = page.locator(`[data-figure="constraints/${name}"]`);
  await figure.scrollIntoViewIfNeeded();
  const press = (name: string | RegExp, within = figure) =>
    within.getByRole("button", { name }).first().click();
  return { figure, press };
}

test("a reader works every figure, and shares one", async ({ page, browser }) => {
  await page.goto("explainers/constraints/");

  const puzzle = await reach(page, "puzzle");
  await puzzle.press(/^NOUN/);
  await expect(puzzle.figure.getByRole("status")).toContainText("Yes, it is NOUN");
  await puzzle.press("Next word");
  await expect(puzzle.figure).toContainText("So what is kiša?");
  await puzzle.press(/^VERB/);
  await expect(puzzle.figure.getByRole("status")).toContainText("No, it is NOUN");

  const projection = await reach(page, "projection");
  await projection.press(/^have,/);
  await projection.press(/^tu, VERB/);
  await expect(projection.figure.getByRole("button", { name: /^tu, no tag/ })).toBeVisible();
  await projection.press(/^you,/);
  await projection.press(/^tu,/);
  await expect(projection.figure.getByRole("button", { name: /^tu, PRON/ })).toBeVisible();

  const lattice = await reach(page, "lattice");
  await lattice.press("1. Any tag");
  await expect(lattice.figure.locator(".path-count")).toContainText(/= \d(,\d{3}){3} paths/);
  await lattice.press("3. Links");
  await expect(lattice.figure.locator(".path-count")).toContainText("= 4 paths");

  const failures = await reach(page, "failures");
  const verdicts = failures.figure.getByRole("status");
  const entry = (word: string) => failures.figure.getByRole("group", { name: `Entry for ${word}` });
  await expect(verdicts).toContainText(["NOUN, is lost", "ADV, is lost"]);
  await failures.press("NOUN", entry("peur"));
  await failures.press("ADV", entry("soudain"));
  await expect(verdicts).toContainText(["NOUN, is kept", "ADV, is kept"]);
  await failures.press("ADJ", entry("peur"));
  await expect(verdicts).toContainText(["lets the wrong link through", "ADV, is kept"]);

  const probability = await reach(page, "probability");
  await probability.figure.getByRole("slider").fill("10");
  await expect(probability.figure).toContainText(/PRON 9\d%/);
  await probability.figure.getByRole("slider").fill("0");
  await expect(probability.figure).toContainText("PRON 50%");

  const race = await reach(page, "race");
  await race.figure.getByRole("slider", { name: "Dictionary" }).fill("0");
  await expect(race.figure).toContainText("Done at step");
  await expect(race.figure.getByText(/^Type 1\d\.\d%/)).toHaveCount(2);

  const ceiling = await reach(page, "ceiling");
  await ceiling.figure.getByRole("slider").fill("10");
  await expect(ceiling.figure).toContainText("100.0% of the words");
  await expect(ceiling.figure).toContainText(/Tagger 9[89]\.\d%/);
  await expectAccessible(page);

  await failures.press("Share or embed");
  const stranger = await browser.newPage();
  await stranger.goto(await page.getByRole("textbox", { name: "Link" }).inputValue());
  const shared = stranger.locator('[data-figure="constraints/failures"]');
  await expect(shared.getByRole("status")).toContainText(["lets the wrong link through", "ADV, is kept"]);
  await shared.getByRole("link", { name: "Open in the playground" }).click();
  await expect(stranger.getByRole("img", { name: /^Tags left.*soudain: ADV; peur: ADJ/ })).toBeVisible();
  await stranger.close();
});
