// Speed against the peers, against textbook samplers, and in wasm against the command.
import { readFileSync } from "node:fs";
import { experimentOn, storedText } from "./lib/corpus.js";
import { inTurns, medianTime, ratio, table } from "./lib/report.js";
import { align, jsonFrom, peer, projectFile, scratch, train, wasm } from "./lib/runners.js";

/**
 * @typedef {import("./run.js").Bench} Bench
 * @typedef {import("./lib/runners.js").Measures} Measures
 */

/** About as long as the quickest peer's training. */
const turnSeconds = 4;
const topHundred = { dictionaryFromGold: true, dictionaryTop: 100 };

/** @param {import("./lib/corpus.js").Bitext} bitext */
function trainingPart({ source, target, links }) {
  const end = Math.floor(0.75 * target.length);
  return { source: source.slice(0, end), target: target.slice(0, end), links: links.slice(0, end) };
}

/**
 * The F-measure of the links, which is 100 less the alignment error rate.
 * @param {string[]} found
 * @param {string[]} gold for the leading sentences
 */
function linkAccuracy(found, gold) {
  let [shared, all] = [0, 0];
  for (const [index, line] of gold.entries()) {
    const [ours, theirs] = [new Set(found[index]?.match(/\S+/g)), new Set(line.match(/\S+/g))];
    shared += [...ours].filter((link) => theirs.has(link)).length;
    all += ours.size + theirs.size;
  }
  return (200 * shared) / all;
}

/** @param {Bench} bench */
export async function againstPeers({ corpus: { bitext, withGoldLinks }, page, rounds, bars }) {
  const columns = ["Work", "Who", "Time", "Accuracy", "Peak memory", "wasm is faster by", "The command by"];
  const row = table("Against the peers", columns);
  /** @typedef {Record<string, () => Measures | Promise<Measures>>} Contestants */
  /** @type {(work: string, peers: Contestants, ours: Contestants) => Promise<void>} wasm is the first of ours */
  const compare = async (work, peers, ours) => {
    const [names, count] = [Object.keys({ ...peers, ...ours }), Object.keys(peers).length];
    const results = await inTurns(rounds, Object.values({ ...peers, ...ours }), turnSeconds);
    for (const [index, measures] of results.entries()) {
      const { accuracy, megabytes } = measures[0] ?? {};
      const speedUps = index < count ? results.slice(count).map((own) => ratio(measures, own)) : [];
      if (speedUps[0]) bars.push({ label: `${work}: wasm against ${names[index]}`, ...speedUps[0] });
      const figures = [accuracy?.toFixed(2), megabytes && `${megabytes.toFixed(0)} MB`];
      const cells = [...figures, speedUps[0]?.text, speedUps[1]?.text].map((text) => text || "");
      row(index ? "" : work, names[index] ?? "", medianTime(measures), ...cells);
    }
  };

  const training = trainingPart(bitext).target;
  const test = bitext.target.slice(training.length);
  const supervised = {
    model: /** @type {const} */ ("crf"),
    supervised: true,
    iterations: 100,
    holdout: 0.25,
  };
  const crf = experimentOn({ target: bitext.target }, supervised);
  const crfsuite = (/** @type {string} */ variant) => () =>
    peer("crf", { train: training, test, repeats: 100, variant });
  const both = (/** @type {typeof crf} */ experiment) => ({
    wasm: () => wasm(page, experiment),
    command: () => train(experiment),
  });
  const auto = experimentOn({ target: bitext.target }, { ...supervised, model: "auto" });
  await compare("Training `auto`", { "CRFsuite, tuned": crfsuite("tuned") }, both(auto));
  const variants = { "CRFsuite, sparse": crfsuite("sparse"), "CRFsuite, same model": crfsuite("dense") };
  await compare("Training `crf`", variants, both(crf));

  const em = experimentOn({ target: training }, { model: "em-hmm", iterations: 50 });
  await compare(
    "Training `em-hmm`",
    { hmmlearn: () => peer("em", { train: training, repeats: 50 }) },
    both(em),
  );

  const eflomal = (/** @type {number} */ samplers) => {
    const run = (/** @type {typeof bitext} */ { source, target }) =>
      peer("align", { train: target, translation: source, samplers }, 2);
    const accuracy = linkAccuracy(run(withGoldLinks).links, withGoldLinks.links);
    return () => ({ ...run(bitext), accuracy });
  };
  const accuracy = linkAccuracy(align(withGoldLinks).links, withGoldLinks.links);
  const unlinked = experimentOn({ ...bitext, links: undefined }, { model: "crf" });
  await compare(
    "Aligning",
    { "eflomal, one sampler": eflomal(1), "eflomal, three samplers": eflomal(3) },
    {
      wasm: async () => ({ ...(await wasm(page, unlinked, { stage: "aligning" })), accuracy }),
      command: () => ({ ...align(bitext), accuracy }),
    },
  );

  // The page uses a saved model to tag a source, as the first stage of a run.
  train(crf, "--save", scratch("crf.model"));
  const [tagger] = JSON.parse(readFileSync(scratch("crf.model"), "utf8")).content.taggers;
  const language = { text: { sentences: storedText(test).sentences } };
  const tagging = {
    corpus: { data: { target: language, sources: [{ language, tagger }] } },
    settings: { model: supervised.model },
  };
  // CRFsuite's last model, which is the same, is still in its file.
  await compare(
    "Tagging",
    { CRFsuite: () => ({ seconds: peer("tag", { test, repeats: 9, variant: "dense" }).seconds }) },
    {
      wasm: async () => ({
        seconds: (await wasm(page, tagging, { stage: "taggingSource", repeats: 9 })).seconds,
      }),
    },
  );
}

/** @param {Bench} bench */
export async function againstTextbooks({ corpus, rounds, bars, textbook }) {
  const row = table("Against the textbook versions", ["A step of", "Textbook", "twintag", "Speed-up"]);
  for (const model of /** @type {const} */ (["bilingual-hmm", "mrf"])) {
    const project = projectFile(experimentOn(trainingPart(corpus.bitext), { model, warmUp: 0 }, topHundred));
    /** @type {Record<"plain" | "tuned", Measures[]>} */
    const { plain, tuned } = jsonFrom([textbook, project, String(rounds)]);
    bars.push({ label: `${model} step: native against textbook`, ...ratio(plain, tuned) });
    row(`\`${model}\``, medianTime(plain), medianTime(tuned), ratio(plain, tuned).text);
  }
}

/** Enough steps of each trainer to take about a second. */
const steps = /** @type {const} */ ([
  ["em-hmm", 200],
  ["bayesian-hmm", 400],
  ["bilingual-hmm", 200],
  ["mrf", 25],
  ["feature-hmm", 100],
  ["crf", 100],
  ["auto", 100],
]);

/** @param {Bench} bench */
export async function againstCommand({ corpus, page, rounds }) {
  const row = table("wasm against the command", ["A step of", "Command", "wasm", "wasm takes"]);
  for (const [model, iterations] of steps) {
    const experiment = experimentOn(
      trainingPart(corpus.bitext),
      { model, iterations, warmUp: 0 },
      topHundred,
    );
    const [native = [], inWorker = []] = await inTurns(rounds, [
      () => ({
        seconds: (train(experiment).seconds - train(experiment, "--iterations=0").seconds) / iterations,
      }),
      async () => ({ seconds: (await wasm(page, experiment, { stage: "training" })).seconds / iterations }),
    ]);
    row(`\`${model}\``, medianTime(native), medianTime(inWorker), ratio(inWorker, native).text);
  }
}
