// Does one job with the shipped module, and answers with its measures.
import init, { Session } from "../pkg/engine.js";

/**
 * @typedef {object} Job
 * @property {string} experiment as JSON
 * @property {string} [stage] the only stage to time, after which the job ends
 * @property {number} [repeats] how often to do it; the median time counts
 */

/** @param {Job} job */
function runOnce({ experiment, stage }) {
  let started = performance.now();
  const session = new Session(experiment, false);
  let progress = session.progress();
  if (stage) {
    while (![stage, "done"].includes(progress.stage)) progress = session.advance(0);
    started = performance.now();
  }
  while (stage ? progress.stage === stage : progress.stage !== "done") {
    // A call may run on into the next stage, unless it is asked for one piece of work.
    progress = session.advance(progress.stage === "training" ? 100 : 0);
  }
  return { session, seconds: (performance.now() - started) / 1000 };
}

addEventListener("message", async (/** @type {MessageEvent<Job>} */ { data: job }) => {
  try {
    const { memory } = await init();
    const runs = Array.from({ length: job.repeats ?? 1 }, () => runOnce(job));
    const { session, seconds } = runs.sort((a, b) => a.seconds - b.seconds)[runs.length >> 1] ?? runOnce(job);
    const megabytes = memory.buffer.byteLength / 1e6;
    const accuracy = job.stage ? undefined : session.evaluation(0)?.all.accuracy;
    postMessage({ seconds, megabytes, accuracy });
  } catch (error) {
    postMessage({ error: String(error) });
  }
});
