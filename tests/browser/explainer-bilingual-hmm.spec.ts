import { readFileSync } from "node:fs";
import type { Page } from "@playwright/test";
import { initSync, productOfExperts, Session } from "../../pkg/engine.js";
import { accuracyPoints, tracePoints } from "../../www/components/curves.ts";
import type { Experiment, Matrix } from "../../www/engine/types.ts";
import {
  bilingual,
  disturbed,
  firstUpdate,
  gibbs,
  gibbsLengths,
  monolingual,
  partnersOf,
  riddles,
  seeded,
  seeds,
  sentenceCount,
  updated,
  wholeDictionary,
} from "../../www/explainers/bilingual-hmm/experiments.ts";
import { guessing } from "../../www/explainers/tagging/experiments.ts";
import { button } from "./playground.ts";
import { expect, expectAccessible, test } from "./support.ts";

test.describe("what the prose says of the figures holds over several seeds", () => {
  const trained = new Map<string, Session[]>();
  test.beforeAll(() => {
    initSync({ module: readFileSync(new URL("../../pkg/engine_bg.wasm", import.meta.url)) });
  });

  function runs(experiment: Experiment) {
    const train = (seed: number) => {
      const session = new Session(JSON.stringify(seeded(experiment, seed)));
      session.advance(Infinity);
      return session;
    };
    const key = JSON.stringify(experiment);
    const sessions = trained.get(key) ?? seeds.map(train);
    trained.set(key, sessions);
    return sessions;
  }
  const mean = (values: number[]) => values.reduce((sum, value) => sum + value) / values.length;
  const scores = (experiment: Experiment) =>
    runs(experiment).map((run) => run.curve(0).at(-1)?.accuracy[0] ?? Number.NaN);
  const score = (experiment: Experiment) => mean(scores(experiment));
  const share = ({ rows, columns, shares }: Matrix, row: string, column: string) =>
    shares[rows.indexOf(row)]?.[columns.indexOf(column)] ?? Number.NaN;

  test("one tag suits both words of each riddle, and most runs find it", () => {
    expect(runs(wholeDictionary)[0]?.overview().sentences).toBe(sentenceCount);
    for (const [text, { side, sentence, position }] of Object.entries(riddles)) {
      const views = runs(wholeDictionary).map((run) => run.sentence(sentence));
      const ends = views[0]?.links[0]
        ?.map(({ target, source }) => [target, source])
        .find((ends) => ends[side] === position);
      const [word, partner] = [side, 1 - side].map((side) => views[0]?.sides[side]?.[ends?.[side] ?? -1]);
      expect(word?.word).toBe(text);
      expect(word?.allowed.length).toBeGreaterThan(1);
      expect(word?.allowed.filter((tag) => partner?.allowed.includes(tag))).toEqual([word?.gold]);
      const right = views.filter(({ sides }) => sides[side]?.[position]?.tag === word?.gold);
      expect(right.length).toBeGreaterThan(seeds.length / 2);
    }
  });

  test("the gain comes across the links", () => {
    expect(Math.min(...scores(bilingual()))).toBeGreaterThan(75);
    expect(Math.max(...scores(disturbed({ cut: 100 })))).toBeLessThan(66);
    expect(score(disturbed({ scrambled: 100 }))).toBeLessThan(score(monolingual()) + 3);
  });

  test("experts multiply, and any one can veto", () => {
    const coupling = [
      [0.5, 0.25, 0],
      [0.125, 0, 0.125],
    ];
    expect(productOfExperts([0.5, 0.5], [0.25, 0.5, 0], coupling).flat()).toEqual([
      4 / 9,
      4 / 9,
      0,
      1 / 9,
      0,
      0,
    ]);
    expect(productOfExperts([0], [1], [[1]])).toEqual([[0]]);
    expect(() => productOfExperts([1], [1], coupling)).toThrow(/cannot be multiplied/);
  });

  test("an English article settles the Serbian tag", () => {
    for (const run of runs(wholeDictionary)) {
      const { rows, columns, values } = run.coupling(1, false).matrix;
      const after = (side: number, before: string, tags: string[]) =>
        tags.map((tag) => share(run.tagProfile(side, false).transitions, before, tag));
      const serbian = after(0, "VERB", columns);
      const product = productOfExperts(after(1, "DET", rows), serbian, values);
      expect(Math.max(...serbian)).toBeLessThan(0.3);
      expect(product[rows.indexOf("NOUN")]?.[columns.indexOf("NOUN")]).toBeGreaterThan(0.85);
    }
  });

  test("the word that the reader redraws is wrong, and its right tag is the favourite", () => {
    const run = new Session(JSON.stringify(gibbs.experiment));
    run.advance(Infinity, gibbs.step);
    for (const [sentence, lengths] of gibbsLengths) {
      expect(run.sentence(sentence).sides.map((words) => words.length)).toEqual(lengths);
    }
    const { tag, gold = "" } = run.sentence(gibbs.sentence).sides[0]?.[gibbs.position] ?? {};
    const { candidates, probabilities } = run.explain(0, gibbs.sentence, gibbs.position);
    expect(tag).not.toBe(gold);
    expect(probabilities[candidates.indexOf(gold)]).toBeGreaterThan(0.7);
  });

  test("a proposal is kept when it sets a record, and hardly ever else", () => {
    const proposals = seeds.flatMap((seed) => {
      const run = new Session(JSON.stringify(seeded(firstUpdate.experiment, seed)));
      run.advance(Infinity, firstUpdate.step);
      return run.proposals();
    });
    expect(proposals).toHaveLength(60);
    const lucky = proposals.filter(({ accepted, score, presentScore }) => accepted !== score > presentScore);
    expect(lucky.length).toBeLessThanOrEqual(2);
  });

  test("text alone leaves over a third of the tags wrong, and a translation mends half of those", () => {
    expect(Math.max(...scores(monolingual()))).toBeLessThan(66.6);
    expect(score(monolingual())).toBeGreaterThan(score(guessing(100)));
    const mended = (score(bilingual()) - score(monolingual())) / (100 - score(monolingual()));
    expect(mended).toBeGreaterThan(0.4);
    expect(mended).toBeLessThan(0.58);
  });

  test("common tags find their partners, unless the links are scrambled", () => {
    const agreement = (experiment: Experiment) =>
      runs(experiment).flatMap((run) =>
        ["NOUN", "VERB", "ADP"].map((tag) => share(run.coupling(1, false).matrix, tag, tag)),
      );
    expect(Math.min(...agreement(bilingual()))).toBeGreaterThan(0.75);
    expect(Math.max(...agreement(disturbed({ scrambled: 100 })))).toBeLessThan(0.4);
  });

  test("the gain grows as the dictionary shrinks, and is less for English and German", () => {
    const gain = (target: string, partner: string, dictionaryTop?: number) =>
      score(bilingual({ target, sources: [partner], dictionaryTop })) -
      score(monolingual({ target, dictionaryTop }));
    expect(gain("sr", "en")).toBeGreaterThan(0);
    expect(gain("sr", "en")).toBeLessThan(9);
    expect(Math.abs(gain("sr", "en", 100) - 20)).toBeLessThan(5);
    expect(score(bilingual())).toBeGreaterThan(score(monolingual({ dictionaryTop: 200 })));
    expect(gain("en", "sr", 100)).toBeGreaterThan(2);
    expect(gain("en", "sr", 100)).toBeLessThan(12);
    for (const partner of partnersOf("de")) {
      expect(gain("de", partner, 100)).toBeLessThan(4);
      const { links } = runs(bilingual({ target: "de", sources: [partner] }))[0]?.languageFacts(1) ?? {};
      expect(links?.targetEntropy).toBeLessThan(0.15);
      expect(links?.kept).toBeLessThan(84);
    }
  });

  test("accuracy steps up at updates, and about one proposal in six is accepted at any size", () => {
    for (const run of runs(updated(40, sentenceCount))) {
      const points = accuracyPoints(run.curve(0));
      const at = (step: number) => points.findLast(({ x }) => x <= step)?.y ?? Number.NaN;
      expect(Math.abs(at(40) - at(15))).toBeLessThan(3);
      expect(at(55) - at(40)).toBeGreaterThan(4);
      expect(at(95) - at(80)).toBeGreaterThan(1.5);
    }
    for (const sessions of [runs(bilingual()), runs(updated(5, 100))]) {
      for (const table of ["transition", "coupling"]) {
        const rates = sessions.flatMap((run) => tracePoints(run.curve(6), `${table} acceptance rate`));
        expect(Math.abs(mean(rates.map(({ y }) => y)) - 1 / 6)).toBeLessThan(0.05);
      }
    }
  });
});

async function reach(page: Page, name: string) {
  const figure = page.locator(`[data-figure="bilingual-hmm/${name}"]`);
  await figure.scrollIntoViewIfNeeded();
  await expect(figure.getByRole("link", { name: "Open in the playground" })).toBeVisible();
  await figure.evaluate((element) => element.scrollIntoView({ behavior: "instant" }));
  return figure;
}

test("every figure of the bilingual HMM's explainer works, and a link carries one", async ({
  page,
  context,
}) => {
  test.slow();
  page.setDefaultTimeout(30_000);
  await page.emulateMedia({ reducedMotion: "reduce" });
  await page.goto("explainers/bilingual-hmm/");

  const opening = await reach(page, "opening");
  await expect(opening.locator("s")).toHaveCount(4);

  const puzzle = await reach(page, "puzzle");
  await button(puzzle, "adjective").click();
  await expect(puzzle).toContainText(/Not this time.*hair can only be NOUN.*says NOUN/);

  const chains = await reach(page, "chains");
  await expect(chains.locator(".tie")).not.toHaveCount(0);
  await chains.getByLabel("Links cut").fill("100");
  await expect(chains.getByText(/^Done at step/)).toBeVisible();
  await expect(chains.locator(".tie")).toHaveCount(0);
  await expect(chains.locator(".mistaken")).not.toHaveCount(0);
  await expect(chains).toContainText(/With every link[78]\d\.\d%With no links[56]\d\.\d%/);

  const experts = await reach(page, "experts");
  const nouns = experts.getByTitle(/^English NOUN, Serbian NOUN/).last();
  await expect(nouns).toHaveText(/^9\d$/);
  await experts.getByLabel("Has an opinion").uncheck();
  await expect(nouns).toHaveText(/^[12]\d$/);
  const verbs = experts.getByTitle(/^English VERB, Serbian VERB/).last();
  await experts.getByLabel("Has an opinion").check();
  await experts.getByLabel("The English tag before").selectOption("PRON");
  await expect(verbs).toHaveText(/^[6-9]\d$/);
  await experts.getByLabel("The Serbian tag before").selectOption("ADP");
  await expect(verbs).toHaveAttribute("title", /: \d%$/);

  const coupling = await reach(page, "coupling");
  await coupling.getByLabel("Links scrambled").fill("100");
  await expect(coupling.getByTitle(/^English NOUN, Serbian NOUN: \d%/)).toBeVisible();

  const dictionary = await reach(page, "dictionary");
  await expect(dictionary.locator(".chart-key")).toContainText(/With English \d+\.\d%\s*Alone \d+\.\d%/);

  const partners = await reach(page, "partners");
  await button(partners, "German").click();
  await expect(partners.getByRole("row", { name: /^English \d+\.\d%.* 0\.\d+ \d+%$/ })).toBeVisible();

  const crossing = await reach(page, "crossing");
  await expect(crossing).toContainText("there would be a loop");
  await expect(crossing.locator(".link-line.unused").and(crossing.locator(".pair-links *"))).toHaveCount(3);
  await button(crossing, /^lost,/).click();
  await button(crossing, /^verloren,/).click();
  await expect(crossing).toContainText("No links cross");

  const proposal = await reach(page, "proposal");
  await proposal.getByRole("slider").fill("0");
  await expect(proposal).toContainText(/Refused.*1 in 10\d+/);
  await proposal.getByRole("slider").fill("3");
  await expect(proposal).toContainText(/Kept.*2 of 4 kept/);

  const updates = await reach(page, "updates");
  await button(updates, "100").click();
  await expect(updates).toContainText(/Coupling 0\.\d\d/);

  const step = await reach(page, "gibbs");
  await expect(async () => {
    await button(step, "Throw a dart").click();
    await expect(button(step, /^kuhinji, NOUN/)).toBeVisible({ timeout: 500 });
  }).toPass({ intervals: [0] });
  const tag = await step.getByRole("status").locator(".tag").innerText();
  await button(step, /^kitchen,/).click();
  await expect(step).toContainText(`linked to “kuhinji” (${tag})`);
  await expectAccessible(page);

  await button(step, "Share or embed").click();
  const link = page.getByRole("dialog").getByRole("textbox").first();
  await expect(link).toHaveValue(/#./);
  const other = await context.newPage();
  await other.goto(await link.inputValue());
  const shared = other.locator('[data-figure="bilingual-hmm/gibbs"]');
  await expect(shared).toContainText(`linked to “kuhinji” (${tag})`);
  await expect(shared).toBeInViewport();
  await button(shared, "Reset").click();
  await expect(button(shared, /^kuhinji, .*should be NOUN/)).toBeVisible();
});
