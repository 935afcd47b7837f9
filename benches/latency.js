// How long the real playground takes to answer, while it trains.
import { experimentOn, spell } from "./lib/corpus.js";
import { duration, median, table } from "./lib/report.js";
import { projectFile } from "./lib/runners.js";

const entries = 250_000;
const tries = 15;

/**
 * @typedef {object} Action
 * @property {string} control a button to click, or an input to type into
 * @property {string} result the element whose text the engine's answer changes
 * @property {string} [typed]
 */

/**
 * In the page: the seconds from an action to the frame that shows its result.
 * @param {Action} action
 * @returns {Promise<number>}
 */
async function timeAction({ control, result, typed }) {
  const shown = () => document.querySelector(result)?.textContent?.trim();
  const [before, element, started] = [shown(), document.querySelector(control), performance.now()];
  if (element instanceof HTMLInputElement) {
    element.value = typed ?? "";
    element.dispatchEvent(new Event("input", { bubbles: true }));
  } else if (element instanceof HTMLElement) element.click();
  do {
    await new Promise(requestAnimationFrame);
    if (performance.now() - started > 20_000) throw new Error(`${control} did not change ${result}`);
  } while (!shown() || shown() === before);
  return (performance.now() - started) / 1000;
}

/** In the page: notes every task of the main thread that takes over 50 ms. */
function watchLongTasks() {
  new PerformanceObserver((tasks) => {
    for (const { duration } of tasks.getEntries()) console.debug(`long task ${duration}`);
  }).observe({ type: "longtask" });
}

/**
 * Each word of a text with its tags there, and then invented words.
 * @param {import("./lib/corpus.js").Sentence[]} text
 */
function largeDictionary(text) {
  const tokens = text.flatMap(({ words, tags }) =>
    words.map((word, at) => `${word.toLowerCase()}\t${tags[at]}\n`),
  );
  const lines = [...new Set(tokens)];
  const listed = new Set(lines.map((line) => line.split("\t")[0]));
  for (let number = 1; listed.size < entries; number++) {
    listed.add(`${spell(number)}q`);
    lines.push(`${spell(number)}q\t${text[0]?.tags[0]}\n`);
  }
  return lines.join("");
}

/** @param {import("./run.js").Bench} bench */
export async function latency({ corpus: { bitext }, page: other, site }) {
  const row = table("The playground's answers, while it trains", ["Text", "Action", "Median", "Slowest"]);
  const dictionary = largeDictionary(bitext.target);
  const longWords = [...new Set(bitext.target.flatMap(({ words }) => words))].filter(
    ({ length }) => length > 6,
  );

  for (const model of /** @type {const} */ ([undefined, "bilingual-hmm", "crf", "mrf"])) {
    const page = await other.context().browser()?.newPage({ serviceWorkers: "block" });
    if (!page) return;
    let longestTask = 0;
    page.on("console", (message) => {
      longestTask = Math.max(longestTask, Number(/^long task (.*)/.exec(message.text())?.[1] ?? 0));
    });
    await page.addInitScript(watchLongTasks);
    await page.goto(`${site}playground/${model ? "#my-work" : ""}`);
    if (model) {
      const experiment = experimentOn(
        bitext,
        { model, iterations: 100_000, warmUp: 0 },
        { dictionaryFromGold: true },
      );
      if ("data" in experiment.corpus) experiment.corpus.data.target.dictionary = dictionary;
      await page.getByLabel("Project file").setInputFiles(projectFile(experiment));
      await page
        .getByText(/tep \d.* of 100,000/)
        .first()
        .waitFor();
      await page.getByLabel("Full speed").check();
    }

    const name = model
      ? `${bitext.target.length.toLocaleString("en")} pairs, \`${model}\``
      : "Built-in stories";
    /** @type {(label: string, action: Action, typed?: string[]) => Promise<void>} */
    const measure = async (label, action, typed = []) => {
      await page.locator(action.control).first().waitFor();
      const times = [];
      for (let turn = 0; turn < tries; turn++) {
        await page.waitForTimeout(250);
        times.push(await page.evaluate(timeAction, { ...action, typed: typed[turn] }));
      }
      row(name, label, duration(median(times)), duration(Math.max(...times)));
    };
    const [search, word] = ['[aria-label="Find a sentence"]', '[aria-label="Find or add a word"]'];
    // Words from far apart, so that no two searches find the same first line.
    const queries = Array.from({ length: tries }, (_, turn) => longWords[97 * turn] ?? "");
    if (model) {
      await measure("Turn a page", {
        control: '.text-panel [aria-label="Next page"]',
        result: ".text-panel .translation",
      });
      await measure("Search the text", { control: search, result: ".hits ul" }, queries);
    }
    await page.getByRole("tab", { name: "Dictionary" }).click();
    if (model)
      await measure("Search the dictionary", { control: word, result: ".dictionary tbody" }, queries);
    await page.locator(".dictionary tbody th button").first().click();
    const lastTag = '.dictionary [aria-label="Dictionary entry"] button:last-of-type';
    await measure("Edit an entry", { control: lastTag, result: ".dictionary tr.open td" });
    row(
      name,
      "Longest task of the main thread",
      "",
      longestTask ? duration(longestTask / 1000) : "under 50 ms",
    );
    await page.close();
  }
}
