// What someone who teaches `auto` waits for: an answer's whole effect, reopening, and training with many edits.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { root } from "../scripts/lib/project.js";
import { experimentOn, generate } from "./lib/corpus.js";
import { duration, median, table } from "./lib/report.js";

/** @typedef {import("./lib/corpus.js").Experiment} Experiment */

/**
 * In the page, with the shipped module. Times are in seconds.
 * @param {{ experiment: Experiment, module: string }} job
 */
async function measure({ experiment, module }) {
  /** @type {typeof import("../pkg/engine.js")} */
  const { default: init, Session } = await import(module);
  await init();
  /** @type {<T>(work: () => T) => [number, T]} */
  const timed = (work) => {
    const started = performance.now();
    const result = work();
    return [(performance.now() - started) / 1000, result];
  };
  const finish = (/** @type {InstanceType<typeof Session>} */ session) => {
    while (session.advance(100).stage !== "done");
    return session;
  };
  const train = (/** @type {Experiment["edits"]} */ edits) =>
    timed(() => finish(new Session(JSON.stringify({ ...experiment, edits }))));

  const [plain, session] = train([]);
  const { sentences, sides } = session.overview();
  const tags = sides[0]?.tags ?? [];
  /** @type {number[]} */
  const answers = [];
  for (let turn = 0; session.edits().length < 500; turn++) {
    const sentence = (7919 * turn) % sentences;
    const word = session.sentence(sentence).sides[0]?.[2];
    if (!word) continue;
    // One answer in three disagrees with the model.
    const tag = turn % 3 === 0 ? tags[turn % tags.length] : word.tag;
    const answer = () => session.edit({ kind: "tag", side: 0, sentence, position: 2, tag });
    if (turn % 20 === 0) {
      finish(session);
      answers.push(timed(() => [answer(), finish(session)])[0]);
    } else answer();
  }
  const [edits, cache] = [finish(session).edits(), session.cache()];
  const [reopening] = timed(() =>
    new Session(JSON.stringify({ ...experiment, edits }), true, cache).sentence(0),
  );
  return { plain, edited: train(edits.slice(0, 200))[0], answers, reopening };
}

/**
 * Raw text, whose English is tagged with a treebank.
 * @param {string} folder
 * @param {{ path: string, role: string, lines?: number }[]} files
 * @returns {Promise<Experiment>}
 */
async function read(folder, files) {
  const { readFiles } = await import(pathToFileURL(join(root, "lib/api/index.js")).href);
  const inputs = [...files, { path: "ewt/dev.conllu", role: "treebank" }].map(({ path, role, lines }) => {
    const content = readFileSync(join(folder, path), "utf8").split("\n").slice(0, lines).join("\n");
    return { name: path, role, content };
  });
  return { corpus: { data: (await readFiles(inputs)).data } };
}

/** @param {number} tokens */
function generated(tokens) {
  const { source, target } = generate(tokens);
  return experimentOn({ source, target }, {});
}

/** @param {Pick<import("./run.js").Bench, "page" | "data">} bench */
export async function work({ page, data }) {
  const columns = [
    "An answer's whole effect",
    "Slowest",
    "Reopening with 500 answers",
    "Training",
    "With 200 edits",
  ];
  const row = table("Teaching `auto` in the page", ["Text", ...columns]);
  const bible = [
    { path: "bible/quc/en.txt", role: "source" },
    { path: "bible/quc/target.txt", role: "target" },
  ];
  const experiments = {
    "3,000 pairs": data
      ? await read(data, [{ path: "tatoeba/en-sv.tsv", role: "parallel", lines: 3000 }])
      : generated(20_000),
    "A New Testament": data ? await read(data, bible) : generated(200_000),
  };
  for (const [name, experiment] of Object.entries(experiments)) {
    const { plain, edited, answers, reopening } = await page.evaluate(measure, {
      experiment,
      module: "/pkg/engine.js",
    });
    const times = [median(answers), Math.max(...answers), reopening, plain].map(duration);
    row(name, ...times, `${(edited / plain).toFixed(2)}×`);
  }
}
