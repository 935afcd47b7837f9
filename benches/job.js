// The whole job, from raw sentence pairs to a saved tagger: in the command, in the page, and with native tools.
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { basename, join } from "node:path";
import { generate, readConllu } from "./lib/corpus.js";
import { duration, inTurns, median, medianSeconds, ratio, table } from "./lib/report.js";
import { command, jsonFrom, python, scratch } from "./lib/runners.js";

/**
 * @typedef {import("./lib/runners.js").Measures} Measures
 * @typedef {{ name: string, source: string, target: string, treebank: string, test: string }} Language
 */

/** @param {string} folder */
const realLanguages = (folder) =>
  ["news", "bible"]
    .filter((kind) => existsSync(join(folder, kind)))
    .flatMap((kind) => readdirSync(join(folder, kind)).map((code) => `${kind}/${code}`))
    .map((name) => ({
      name,
      source: join(folder, name, "en.txt"),
      target: join(folder, name, "target.txt"),
      treebank: join(folder, "ewt/dev.conllu"),
      test: join(folder, name, "test.conllu"),
    }));

/** @returns {Language} */
function generatedLanguage() {
  const { source, target } = generate(180_000);
  const held = Math.floor(target.length / 7);
  /** @typedef {import("./lib/corpus.js").Sentence} Sentence */
  const raw = (/** @type {Sentence[]} */ text) => text.map(({ words }) => `${words.join(" ")}\n`).join("");
  const block = (/** @type {Sentence} */ { words, tags }) =>
    words.map((word, at) => `${at + 1}\t${word}\t_\t${tags[at]}${"\t_".repeat(6)}\n`).join("");
  return {
    name: "generated",
    source: scratch("source.txt", raw(source.slice(held))),
    target: scratch("target.txt", raw(target.slice(held))),
    treebank: scratch("treebank.conllu", `${source.slice(0, held).map(block).join("\n")}\n`),
    test: scratch("test.conllu", `${target.slice(0, held).map(block).join("\n")}\n`),
  };
}

/**
 * @param {string} model the path of a saved model
 * @param {string} test
 */
function accuracyOf(model, test) {
  const tags = (/** @type {string} */ text) => readConllu(text, 3).flatMap(({ tags }) => tags);
  const [found, gold] = [command(["tag", "--load", model, test]).output, readFileSync(test, "utf8")].map(
    tags,
  );
  return (100 * (found ?? []).filter((tag, token) => tag === gold?.[token]).length) / (gold?.length ?? 0);
}

/** @type {(language: Language) => Measures} */
export function inCommand({ source, target, treebank, test }) {
  const model = scratch("job.model");
  const flags = ["--source", source, "--target", target, "--source-treebank", treebank, "--save", model];
  return { ...command(["train", ...flags], 2), accuracy: accuracyOf(model, test) };
}

/**
 * In the page: presses Train and then the model's download as soon as each can be pressed, as a script
 * outside could only do after a delay. The clock starts when the files are chosen.
 */
function hurry() {
  const buttons = () => [...document.querySelectorAll('button:not([aria-disabled="true"])')];
  const press = async (/** @type {RegExp} */ name) => {
    const find = () => buttons().find((button) => name.test(button.textContent ?? ""));
    await until(find);
    /** @type {HTMLElement} */ (find()).click();
  };
  const until = async (/** @type {() => unknown} */ holds) => {
    while (!holds()) await new Promise((resolve) => setTimeout(resolve, 10));
  };
  /** @type {Promise<number>} */
  const saved = new Promise((resolve) => {
    const click = HTMLAnchorElement.prototype.click;
    HTMLAnchorElement.prototype.click = function () {
      resolve(performance.now());
      click.call(this);
    };
  });
  const run = async () => {
    const started = performance.now();
    await press(/^Train$/);
    await until(() => document.querySelector('.teach-body[aria-busy="false"]'));
    await press(/^Download$/);
    await press(/^Model/);
    console.debug(`job ${((await saved) - started) / 1000}`);
  };
  addEventListener("change", run, { capture: true, once: true });
}

/**
 * A first visit to the playground, in a fresh profile. The job ends when the first question is in view
 * and the model has been downloaded.
 * @param {Pick<import("./run.js").Bench, "page" | "site">} bench
 * @param {Language} language
 * @param {boolean} withTreebank or else with the page's own English tagger
 * @returns {Promise<Measures>}
 */
export async function inPage({ page: other, site }, { source, target, treebank, test }, withTreebank) {
  const page = await other.context().browser()?.newPage({ serviceWorkers: "block" });
  if (!page) throw new Error("the browser has closed");
  await page.goto(`${site}playground/#own-text`);
  // A person takes longer than this to find the files.
  await page.waitForTimeout(1500);
  await page.evaluate(hurry);
  const timeout = 120_000;
  const [report, download] = await Promise.all([
    page.waitForEvent("console", { predicate: (message) => message.text().startsWith("job "), timeout }),
    page.waitForEvent("download", { timeout }),
    page
      .locator("dialog input[type=file]")
      .first()
      .setInputFiles([source, target, ...(withTreebank ? [treebank] : [])]),
  ]);
  const model = scratch(basename(download.suggestedFilename()));
  await download.saveAs(model);
  await page.close();
  return { seconds: Number(report.text().slice(4)), accuracy: accuracyOf(model, test) };
}

/** @type {(language: Language) => Measures & { secondsInTools: number }} */
const withPeers = ({ source, target, treebank, test }) =>
  jsonFrom([python(), "benches/pipeline.py", source, target, treebank, test, scratch("job.crfsuite")], 2);

/** @param {import("./run.js").Bench} bench */
export async function wholeJob(bench) {
  const { data, rounds, bars } = bench;
  /** @type {Record<string, (language: Language) => Measures | Promise<Measures>>} */
  const contestants = {
    "eflomal, projection and CRFsuite": withPeers,
    "The command": inCommand,
    "The page": (language) => inPage(bench, language, true),
    ...(data && { "The page, with its own English tagger": (language) => inPage(bench, language, false) }),
  };
  const names = Object.keys(contestants);
  const row = table("The whole job", ["Text", ...names]);
  const cell = (/** @type {Measures} */ { seconds, accuracy }) =>
    `${duration(seconds)}, ${accuracy?.toFixed(1)}%`;
  /** @type {Measures[][]} for each contestant, its median in each language */
  const medians = names.map(() => []);
  const toolShares = [];
  for (const language of data ? realLanguages(data) : [generatedLanguage()]) {
    // Each real language is a round in itself.
    const turns = Object.values(contestants).map((job) => () => job(language));
    const results = await inTurns(data ? Math.ceil(rounds / 5) : rounds, turns);
    const own = results.map((measures) => ({ ...measures[0], seconds: medianSeconds(measures) }));
    for (const [index, measures] of own.entries()) medians[index]?.push(measures);
    const peers = /** @type {ReturnType<typeof withPeers>} */ (results[0]?.[0]);
    toolShares.push(peers.secondsInTools / peers.seconds);
    row(language.name, ...own.map(cell));
  }

  const mean = (/** @type {number[]} */ values) => values.reduce((sum, value) => sum + value) / values.length;
  const means = medians.map((all) => ({
    seconds: mean(all.map(({ seconds }) => seconds)),
    accuracy: mean(all.map(({ accuracy = Number.NaN }) => accuracy)),
  }));
  row("Mean", ...means.map(cell));
  const speedUps = means.slice(1).map((own, index) => {
    const { least, most } = ratio(medians[0] ?? [], medians[index + 1] ?? []);
    const value = (means[0]?.seconds ?? Number.NaN) / own.seconds;
    if (index < 2)
      bars.push({ label: `The whole job: ${names[index + 1]?.toLowerCase()}`, value, least, most });
    return `${value.toFixed(1)}× (${least.toFixed(1)} to ${most.toFixed(1)})`;
  });
  row("Speed-up", "", ...speedUps);
  console.log(
    `\nThe pipeline spends ${(100 * median(toolShares)).toFixed(0)}% of its time in the two tools.`,
  );
}
