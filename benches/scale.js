// Time and peak memory as the text grows.
import { experimentOn, generate } from "./lib/corpus.js";
import { duration, table } from "./lib/report.js";
import { align, command, scratch, train, wasm } from "./lib/runners.js";

const models = /** @type {const} */ ([
  "supervised-hmm",
  "em-hmm",
  "bayesian-hmm",
  "bilingual-hmm",
  "mrf",
  "feature-hmm",
  "crf",
  "auto",
]);

/** @typedef {import("./lib/runners.js").Measures} Measures */

const cell = (/** @type {Measures} */ { seconds, megabytes }) =>
  `${duration(seconds)}, ${megabytes?.toFixed(0)} MB`;

/**
 * @param {string} place
 * @param {number[]} sizes in tokens a side
 * @param {(experiment: import("./lib/corpus.js").Experiment) => Measures | Promise<Measures>} trainOn
 * @param {(bitext: import("./lib/corpus.js").Bitext) => Measures | Promise<Measures>} alignOn
 */
async function grow(place, sizes, trainOn, alignOn) {
  const row = table(`Scale in ${place}`, [
    "Tokens a side",
    ...sizes.map((size) => size.toLocaleString("en")),
  ]);
  const bitexts = sizes.map(generate);
  /** @type {(name: string, measure: typeof alignOn) => Promise<void>} */
  const measureRow = async (name, measure) => {
    const cells = [];
    for (const bitext of bitexts) cells.push(cell(await measure(bitext)));
    row(name, ...cells);
  };
  for (const model of models) {
    const settings = { model, iterations: 10, warmUp: 10, holdout: 0.01 };
    const options = { dictionaryFromGold: true, dictionaryTop: 100 };
    await measureRow(`\`${model}\``, (bitext) => trainOn(experimentOn(bitext, settings, options)));
  }
  await measureRow("Aligning", alignOn);
}

/** @typedef {import("./lib/corpus.js").Sentence[]} Text */

const books = "MAT MRK LUK JHN ACT ROM 1CO 2CO GAL EPH PHP COL 1TH 2TH 1TI 2TI TIT PHM HEB JAS".split(" ");
const versesInChapter = 60;

/**
 * A text as the verses of twenty books.
 * @param {Text} text
 * @param {{ book: (code: string, chapters: string) => string, chapter: (number: number, verses: string) => string,
 *   verse: (number: number, words: string) => string }} markup
 */
function asScripture(text, { book, chapter, verse }) {
  /** @type {(part: Text, size: number, write: (part: Text, index: number) => string) => string} */
  const inParts = (part, size, write) =>
    Array.from({ length: Math.ceil(part.length / size) }, (_, index) =>
      write(part.slice(index * size, (index + 1) * size), index),
    ).join("");
  const verses = (/** @type {Text} */ part) =>
    part.map(({ words }, at) => verse(at + 1, words.join(" "))).join("");
  const chapters = (/** @type {Text} */ part) =>
    inParts(part, versesInChapter, (own, index) => chapter(index + 1, verses(own)));
  return inParts(text, Math.ceil(text.length / books.length), (own, index) =>
    book(books[index] ?? "", chapters(own)),
  );
}

/** Pairing and the scripture readers, on a New Testament's worth of text and on ten times as much. */
function readAndPair() {
  const sizes = [200_000, 2_000_000];
  const row = table("Reading and pairing in the command", [
    "Tokens a side",
    ...sizes.map((size) => size.toLocaleString("en")),
  ]);
  const convert = (/** @type {string} */ name, /** @type {string} */ contents) =>
    command(["convert", scratch(name, contents), "--to=text"]);
  /** @type {(name: string, text: Text, lost: number) => string} */
  const document = (name, text, lost) =>
    scratch(
      name,
      text.flatMap(({ words }, at) => (at % 50 === lost ? [] : `${words.join(" ")}.\n`)).join(""),
    );
  /** @type {Record<string, (bitext: import("./lib/corpus.js").Bitext) => Measures>} */
  const jobs = {
    "Pairing sentences": ({ source, target }) =>
      command(["pair", "--lines", document("a.txt", source, 7), document("b.txt", target, 31)]),
    "Reading USFM": ({ target }) =>
      convert(
        "bible.usfm",
        asScripture(target, {
          book: (code, chapters) => `\\id ${code}\n${chapters}`,
          chapter: (number, verses) => `\\c ${number}\n\\p\n${verses}`,
          verse: (number, words) => `\\v ${number} ${words}.\n`,
        }),
      ),
    "Reading USFX": ({ target }) =>
      convert(
        "bible.xml",
        `<usfx>${asScripture(target, {
          book: (code, chapters) => `<book id="${code}">${chapters}</book>`,
          chapter: (number, verses) => `<c id="${number}"/><p>${verses}</p>`,
          verse: (number, words) => `<v id="${number}"/>${words}.<ve/>\n`,
        })}</usfx>`,
      ),
  };
  const bitexts = sizes.map(generate);
  for (const [name, job] of Object.entries(jobs)) row(name, ...bitexts.map(job).map(cell));
}

/** @param {import("./run.js").Bench} bench */
export async function scale({ page }) {
  readAndPair();
  await grow("the command", [10_000, 100_000, 1_000_000], train, align);
  await grow(
    "the page",
    [10_000, 100_000, 500_000],
    (experiment) => wasm(page, experiment),
    (bitext) =>
      wasm(page, experimentOn({ ...bitext, links: undefined }, { model: "crf" }), { stage: "aligning" }),
  );
}
