// Time and peak memory as the text grows.
import { experimentOn, generate } from "./lib/corpus.js";
import { duration, table } from "./lib/report.js";
import { align, train, wasm } from "./lib/runners.js";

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

/**
 * @typedef {import("./lib/runners.js").Measures} Measures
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
    for (const bitext of bitexts) {
      const { seconds, megabytes } = await measure(bitext);
      cells.push(`${duration(seconds)}, ${megabytes?.toFixed(0)} MB`);
    }
    row(name, ...cells);
  };
  for (const model of models) {
    const settings = { model, iterations: 10, warmUp: 10, holdout: 0.01 };
    const options = { dictionaryFromGold: true, dictionaryTop: 100 };
    await measureRow(`\`${model}\``, (bitext) => trainOn(experimentOn(bitext, settings, options)));
  }
  await measureRow("Aligning", alignOn);
}

/** @param {import("./run.js").Bench} bench */
export async function scale({ page }) {
  await grow("the command", [10_000, 100_000, 1_000_000], train, align);
  await grow(
    "the page",
    [10_000, 100_000, 500_000],
    (experiment) => wasm(page, experiment),
    (bitext) =>
      wasm(page, experimentOn({ ...bitext, links: undefined }, { model: "crf" }), { stage: "aligning" }),
  );
}
