// What someone who teaches `auto` waits for: an answer's whole effect, storing the result, and reopening.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { root } from "../scripts/lib/project.js";
import { experimentOn, generate } from "./lib/corpus.js";
import { duration, median, table } from "./lib/report.js";

/** @typedef {import("./lib/corpus.js").Experiment} Experiment */

/**
 * In the page, with the shipped module. Times are in seconds.
 * @param {{ experiment: Experiment, module: string, count: number }} job `count` answers have been given
 */
async function measure({ experiment, module, count }) {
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
  const open = (/** @type {Experiment["edits"]} */ edits, /** @type {string | undefined} */ cache) =>
    new Session(JSON.stringify({ ...experiment, edits }), true, cache);

  const [training, plain] = timed(() => finish(open([], undefined)));
  const { sentences, sides } = plain.overview();
  const tags = sides[0]?.tags ?? [];
  /** @type {NonNullable<Experiment["edits"]>} */
  const edits = [];
  for (let turn = 0; edits.length < count + 25; turn++) {
    const sentence = (7919 * turn) % sentences;
    const word = plain.sentence(sentence).sides[0]?.[2];
    // One answer in three disagrees with the model.
    const tag = turn % 3 === 0 ? tags[turn % tags.length] : word?.tag;
    if (word) edits.push({ step: 0, edit: { kind: "tag", side: 0, sentence, position: 2, tag } });
  }
  const [storing, cache = ""] = timed(() => plain.cache());
  plain.free();
  const [reopening, session] = timed(() => {
    const session = open(edits.slice(0, count), cache);
    session.sentence(0);
    return session;
  });
  finish(session);
  const answers = edits.slice(count).map(({ edit }) => timed(() => [session.edit(edit), finish(session)])[0]);
  session.free();
  return { training, answers, storing, megabytes: cache.length / 1e6, reopening };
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
  const columns = ["Answers", "Training", "The next answer", "Slowest of 25", "Storing", "Reopening"];
  const row = table("Teaching `auto` in the page", ["Text", ...columns]);
  const bible = [
    { path: "bible/quc/en.txt", role: "source" },
    { path: "bible/quc/target.txt", role: "target" },
  ];
  const pairs = [{ path: "tatoeba/en-sv.tsv", role: "parallel", lines: 3000 }];
  /** @type {[string, Experiment, number][]} */
  const cases = [
    ["3,000 pairs", data ? await read(data, pairs) : generated(20_000), 500],
    ["A New Testament", data ? await read(data, bible) : generated(200_000), 500],
    ["Generated, 50,000 tokens", generated(50_000), 500],
    ["Generated, 500,000 tokens", generated(500_000), 5000],
  ];
  for (const [name, experiment, count] of cases) {
    const job = { experiment, module: "/pkg/engine.js", count };
    const { training, answers, storing, megabytes, reopening } = await page.evaluate(measure, job);
    const times = [training, median(answers), Math.max(...answers)].map(duration);
    const stored = `${duration(storing)}, ${megabytes.toFixed(1)} MB`;
    row(name, count.toLocaleString("en"), ...times, stored, duration(reopening));
  }
}
