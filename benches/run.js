// npm run bench [-- --data FOLDER] [--only PART,PART] [--rounds N] [--chart FILE]
import { writeFileSync } from "node:fs";
import { cpus, loadavg } from "node:os";
import { ensureBrowser, systemChromium } from "../scripts/lib/browser.js";
import { fail, outputOf, parseFlags, root, run } from "../scripts/lib/project.js";
import { serve } from "../scripts/lib/server.js";
import { firstVisit } from "./first-visit.js";
import { wholeJob } from "./job.js";
import { latency } from "./latency.js";
import { loadCorpus } from "./lib/corpus.js";
import { chart } from "./lib/report.js";
import { scale } from "./scale.js";
import { againstCommand, againstPeers, againstTextbooks } from "./speed.js";
import { work } from "./work.js";

/**
 * @typedef {object} Bench
 * @property {ReturnType<typeof loadCorpus>} corpus
 * @property {import("@playwright/test").Page} page one that can start the benchmark's worker
 * @property {string} site the address of the built site
 * @property {string} textbook the path of the program in textbook.rs
 * @property {string} [data] the folder of real corpora
 * @property {number} rounds
 * @property {import("./lib/report.js").Bar[]} bars for the chart
 */

/** @type {Record<string, (bench: Bench) => Promise<void>>} */
const parts = {
  job: wholeJob,
  visit: firstVisit,
  peers: againstPeers,
  textbook: againstTextbooks,
  wasm: againstCommand,
  latency,
  work,
  scale,
};

/** Builds the site and both native programs, and gives the path of the benchmark's own. */
function build() {
  run([process.execPath, "scripts/build.js"]);
  const cargo = ["cargo", "build", "--release", "--features=textbook", "--bin=twintag", "--bench=textbook"];
  run(cargo);
  const messages = (outputOf([...cargo, "--message-format=json"]) ?? "")
    .split("\n")
    .map((line) => JSON.parse(line));
  return messages.find(({ target }) => target?.name === "textbook").executable;
}

const text = /** @type {const} */ ({ type: "string" });
const flags = parseFlags({ data: text, only: text, rounds: text, chart: text });
const rounds = Number(flags.rounds ?? 5);
if (!Number.isInteger(rounds) || rounds < 1) fail("--rounds takes a whole number, from 1.");
const chosen = (flags.only?.split(",") ?? Object.keys(parts)).map(
  (name) => parts[name] ?? fail(`there is no part "${name}". Choose from ${Object.keys(parts).join(", ")}.`),
);
const corpus = loadCorpus(flags.data);
const textbook = build();

await ensureBrowser();
const { chromium } = await import("@playwright/test");
const [browser, server] = await Promise.all([
  chromium.launch({ executablePath: systemChromium() }),
  serve(root),
]);
const page = await browser.newPage();
await page.goto(`${server.url}LICENSE`);
/** @type {Bench} */
const bench = { corpus, data: flags.data, page, site: `${server.url}dist/`, textbook, rounds, bars: [] };

console.log(
  `${corpus.name}; ${rounds} rounds; ${cpus().length} × ${cpus()[0]?.model}; Chromium ${browser.version()}`,
);
for (const part of chosen) {
  await part(bench);
  console.log(`\nLoad over the last minute: ${loadavg()[0]?.toFixed(1)}`);
}
if (flags.chart && bench.bars.length > 0) writeFileSync(flags.chart, chart(bench.bars));
await browser.close();
server.close();
