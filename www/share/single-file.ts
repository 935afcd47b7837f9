// Puts a playground, its engine and an experiment into one HTML file. www/standalone runs in it.
import wasmAddress from "../../pkg/engine_bg.wasm?url";
import type { Refusal } from "../engine/refusal.ts";
import { escapeHtml } from "./addresses.ts";
import { toBase64, transform } from "./bytes.ts";
import type { Moment } from "./link.ts";
import { siteAddress } from "./site-address.ts";

async function get(address: string): Promise<Blob> {
  const response = await fetch(address).catch(() => undefined);
  if (response?.ok) return response.blob();
  throw {
    problem: "A part of the page could not be fetched.",
    cure: "Check the connection and try again, or save a project file.",
  } satisfies Refusal;
}

/** Base64 cannot end the element that holds it, whatever the user's text says. */
async function packed(id: string, content: Blob): Promise<string> {
  const text = toBase64(await transform(content, new CompressionStream("deflate")));
  return `<script type="application/octet-stream" id="${id}">${text}</script>`;
}

export async function singleFile(moment: Moment, title: string): Promise<string> {
  const part = (name: string) => get(siteAddress(`standalone/${name}`));
  const [page, worker, style, wasm] = await Promise.all([
    part("page.js"),
    part("worker.js"),
    part("page.css"),
    get(wasmAddress),
  ]);
  const script = toBase64(new Uint8Array(await page.arrayBuffer()));
  const policy =
    "default-src 'none'; script-src data: blob: 'wasm-unsafe-eval'; worker-src blob:; " +
    "style-src 'unsafe-inline'; font-src data:; img-src data: blob:";
  return `<!doctype html>
<html lang="en">
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="${policy}">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta name="twintag-version" content="1">
<title>${escapeHtml(title)} · twintag</title>
<style>${await style.text()}</style>
<main class="page">
<h1 class="eyebrow standalone-title">twintag</h1>
<div id="playground"></div>
<p class="hint standalone-title">This file trains a tagger in your browser, with no network. To keep your changes, download the project.</p>
</main>
${await packed("moment", new Blob([JSON.stringify(moment)]))}
${await packed("worker", worker)}
${await packed("wasm", wasm)}
<script src="data:text/javascript;charset=utf-8;base64,${script}"></script>
</html>
`;
}
