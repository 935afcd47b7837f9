// The three things that are measured: the command, the wasm in Chromium's worker, and the peers.
import { execFileSync } from "node:child_process";
import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { fail, root } from "../../scripts/lib/project.js";
import { ensurePython } from "../../scripts/lib/python.js";

/**
 * @typedef {{ seconds: number, megabytes?: number, accuracy?: number }} Measures
 * @typedef {import("./corpus.js").Experiment} Experiment
 */

/**
 * The path of a scratch file, which is written if there are contents.
 * @param {string} name
 * @param {string} [contents]
 */
export function scratch(name, contents) {
  const folder = join(root, "target/bench");
  mkdirSync(folder, { recursive: true });
  if (contents !== undefined) writeFileSync(join(folder, name), contents);
  return join(folder, name);
}

/** @param {Experiment} content */
export const projectFile = (content) =>
  scratch("project.json", JSON.stringify({ format: "twintag-project", version: 2, content }));

/**
 * Runs a program that prints JSON. Its notices are shown only if it fails.
 * @param {string[]} command
 * @param {number} cores
 */
export function jsonFrom([program = "", ...args], cores = 1) {
  const limits = ["RAYON_NUM_THREADS", "OMP_NUM_THREADS", "OPENBLAS_NUM_THREADS"].map((name) => [
    name,
    cores,
  ]);
  const env = { ...process.env, ...Object.fromEntries(limits) };
  try {
    return JSON.parse(execFileSync(program, args, { cwd: root, env, encoding: "utf8", stdio: "pipe" }));
  } catch (error) {
    return fail(/** @type {Error} */ (error).message);
  }
}

/** The Python that has the peers. */
export const python = () => ensurePython("peers", "benches/requirements.txt");

/**
 * @param {"crf" | "tag" | "em" | "align"} job
 * @param {object} work see `Work` in peers.py
 * @returns {Measures & { links: string[] }}
 */
export function peer(job, work, cores = 1) {
  const file = scratch("work.json", JSON.stringify({ ...work, model: scratch("peer.crfsuite") }));
  return jsonFrom([python(), "benches/peers.py", job, file], cores);
}

/**
 * The whole of a call of the command, from its start to its end.
 * @param {string[]} args
 * @returns {Measures & { output: string }}
 */
export function command(args, cores = 1) {
  const [output, twintag] = [scratch("output"), join(root, "target/release/twintag")];
  const measures = jsonFrom(["python3", "benches/measure.py", output, twintag, ...args], cores);
  return { ...measures, output: readFileSync(output, "utf8") };
}

/**
 * @param {Experiment} experiment
 * @param {string[]} flags
 * @returns {Measures}
 */
export function train(experiment, ...flags) {
  const { output, ...measures } = command([
    "train",
    "--json",
    "--project",
    projectFile(experiment),
    ...flags,
  ]);
  return { ...measures, accuracy: JSON.parse(output).sides[0].accuracy ?? undefined };
}

/**
 * Links the words of a bitext on two cores.
 * @param {import("./corpus.js").Bitext} bitext
 */
export function align({ source, target }) {
  const lines = source.map(
    ({ words }, index) => `${words.join(" ")} ||| ${target[index]?.words.join(" ")}\n`,
  );
  const file = scratch("bitext.txt", lines.join(""));
  const { output, ...measures } = command(["align", "--kind=intersection", file], 2);
  return { ...measures, links: output.split("\n") };
}

/**
 * Trains in a fresh worker, so that its memory is the job's own.
 * @param {import("@playwright/test").Page} page at the project's root
 * @param {Experiment} experiment
 * @param {Omit<import("../worker.js").Job, "experiment">} options
 * @returns {Promise<Measures>}
 */
export async function wasm(page, experiment, options = {}) {
  const answer = await page.evaluate(
    (job) =>
      new Promise((resolve) => {
        const worker = new Worker("/benches/worker.js", { type: "module" });
        worker.onerror = () => resolve({ error: "the worker did not start" });
        worker.onmessage = ({ data }) => {
          worker.terminate();
          resolve(data);
        };
        worker.postMessage(job);
      }),
    { experiment: JSON.stringify(experiment), ...options },
  );
  return answer.error ? fail(answer.error) : answer;
}
