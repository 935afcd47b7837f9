// A first visit to the home page over a slow line, until the sentence shows and until its tags move.
import { readFileSync } from "node:fs";
import { createServer } from "node:http";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { gzipSync } from "node:zlib";
import { filesUnder, root } from "../scripts/lib/project.js";
import { contentTypeOf } from "../scripts/lib/server.js";
import { duration, median, table } from "./lib/report.js";

const bytesPerMillisecond = 10e6 / 8 / 1000;
const roundTripMilliseconds = 40;
const chunkBytes = 16_384;

/**
 * Serves dist/ as a static host does, gzipped, through one line that all requests share.
 * A browser's own throttling would leave the workers out.
 */
async function serveSlowly() {
  const bodies = new Map(filesUnder("dist").map((file) => [file, gzipSync(readFileSync(join(root, file)))]));
  let lineIsFreeAt = 0;
  const server = createServer(async (request, response) => {
    const file = `dist${new URL(`http://localhost${request.url}`).pathname}`.replace(/\/$/, "/index.html");
    const body = bodies.get(file);
    await sleep(roundTripMilliseconds);
    if (!body) return response.writeHead(404).end();
    const caching = { "Content-Encoding": "gzip", "Cache-Control": "max-age=600" };
    response.writeHead(200, {
      "Content-Type": contentTypeOf(file),
      "Content-Length": body.length,
      ...caching,
    });
    for (let start = 0; start < body.length; start += chunkBytes) {
      const chunk = body.subarray(start, start + chunkBytes);
      // A timer is late by up to a millisecond or two, during which the line would not have stood still.
      lineIsFreeAt = Math.max(lineIsFreeAt, performance.now() - 2) + chunk.length / bytesPerMillisecond;
      await sleep(lineIsFreeAt - performance.now());
      response.write(chunk);
    }
    return response.end();
  });
  await new Promise((resolve) => server.listen(0, "127.0.0.1", () => resolve(undefined)));
  const { port } = /** @type {import("node:net").AddressInfo} */ (server.address());
  return { url: `http://127.0.0.1:${port}/`, close: () => server.close().closeAllConnections() };
}

/** In the page: tells when the sentence has words, when they have tags, and when a tag first changes. */
function watchSentence() {
  /** @type {number[]} */
  const times = [];
  let firstTags = "";
  const observer = new MutationObserver(() => {
    const shown = (/** @type {string} */ selector) =>
      [...document.querySelectorAll(`#demo ${selector}`)].map((it) => it.textContent?.trim()).join("");
    const tags = shown(".word .tag").replace(/\P{L}/gu, "");
    if ([shown(".word"), tags, tags !== firstTags][times.length]) times.push(performance.now() / 1000);
    if (times.length < 3) firstTags = tags;
    else {
      observer.disconnect();
      console.debug(`visit ${JSON.stringify(times)}`);
    }
  });
  observer.observe(document, { subtree: true, childList: true, characterData: true });
}

/** @param {Pick<import("./run.js").Bench, "page" | "rounds">} bench */
export async function firstVisit({ page: other, rounds }) {
  const server = await serveSlowly();
  /** @type {number[][]} */
  const visits = [];
  for (let round = 0; round < rounds; round++) {
    const page = await other.context().browser()?.newPage();
    if (!page) return;
    await page.addInitScript(watchSentence);
    const [report] = await Promise.all([
      page.waitForEvent("console", (message) => message.text().startsWith("visit ")),
      page.goto(server.url),
    ]);
    visits.push(JSON.parse(report.text().slice(6)));
    await page.close();
  }
  server.close();
  const row = table("A first visit at 10 Mbit/s", ["Until", "Median", "Slowest"]);
  for (const [index, event] of ["The sentence shows", "It has tags", "The tags move"].entries()) {
    const times = visits.map((times) => times[index] ?? Number.NaN);
    row(event, duration(median(times)), duration(Math.max(...times)));
  }
}
